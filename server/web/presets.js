// Systems to start from; the page opens with the first. The paper is G. Bozzola and V. Paschalidis,
// Phys. Rev. D 99, 104044 (2019).

/** @type {Record<string, SolveRequest>} */
export const PRESETS = {
  gw150914: {
    label: "GW150914",
    punctures: [
      {
        target_mass: 0.5538461538461539,
        position: [4.461538461538462, 0, 0],
        momentum: [-0.00084541526517121, 0.09530152296974252, 0],
        spin: [0, 0, 0.09509112426035504],
      },
      {
        target_mass: 0.4461538461538462,
        position: [-5.538461538461538, 0, 0],
        momentum: [0.00084541526517121, -0.09530152296974252, 0],
        spin: [0, 0, -0.09156449704142013],
      },
    ],
  },
  orbit: {
    label: "A charged, spinning inspiral",
    punctures: [
      { target_horizon_mass: 0.6, charge: 0.18, dimensionless_spin: [0, 0, 0.7] },
      { target_horizon_mass: 0.4, charge: -0.12, dimensionless_spin: [0.3, 0, -0.2] },
    ],
    orbit: { separation: 12, method: "post_newtonian" },
  },
  high_spin: {
    label: "Spins of 0.99, Kerr–Newman model",
    model: "kerr_newman",
    punctures: [
      { target_horizon_mass: 0.5, dimensionless_spin: [0, 0, 0.99] },
      { target_horizon_mass: 0.5, dimensionless_spin: [0, 0, 0.99] },
    ],
    orbit: { separation: 12, method: "post_newtonian" },
    tolerance: 1e-6,
  },
  triple: {
    label: "Three charged holes",
    punctures: [
      {
        bare_mass: 0.4,
        charge: 0.1,
        position: [4, 0, 0],
        momentum: [0, 0.08, 0],
        spin: [0, 0, 0.04],
      },
      { bare_mass: 0.35, charge: -0.1, position: [-2, 3.5, 0], momentum: [-0.07, -0.04, 0] },
      {
        bare_mass: 0.25,
        charge: 0.05,
        position: [-2.5, -4, 1],
        momentum: [0.07, -0.04, 0],
        spin: [0.01, 0, 0],
      },
    ],
  },
  dyons: {
    label: "An electric and a magnetic hole",
    punctures: [
      { bare_mass: 0.5, charge: 0.3, position: [3, 0, 0] },
      { bare_mass: 0.5, magnetic_charge: 0.3, position: [-3, 0, 0] },
    ],
  },
  kerr_newman: {
    label: "Kerr–Newman, exact",
    kerr_newman: { mass: 1, charge: 0.5, spin: [0, 0, 0.6] },
  },
  // The paper gives no separation for this one. With ours, the ADM mass is 4% below the paper's.
  paper_generic: {
    label: "Like the paper’s generic binary",
    punctures: [
      { bare_mass: 1, charge: 0.5, position: [2, 0, 0], momentum: [0, 0, -0.5], spin: [0, 0, 0.5] },
      {
        bare_mass: 1,
        charge: -0.3,
        position: [-2, 0, 0],
        momentum: [-0.5, 0, 0],
        spin: [0, 0, 0.5],
      },
    ],
  },
  paper_opposite_charges: {
    label: "Paper: opposite charges at rest",
    punctures: [
      { bare_mass: 1, charge: 0.5, position: [2, 0, 0] },
      { bare_mass: 1, charge: -0.5, position: [-2, 0, 0] },
    ],
  },
  paper_single_spinning: {
    label: "Paper: one spinning hole",
    punctures: [{ bare_mass: 1, charge: 0.5, spin: [0, 0, 0.5] }],
  },
  paper_single_moving: {
    label: "Paper: one moving hole",
    punctures: [{ bare_mass: 1, charge: 0.5, momentum: [0, 0, 0.5] }],
  },
};
