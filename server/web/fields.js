// The fields that can be sampled, with the symbol and unit of each.

const PAIRS = ["xx", "xy", "xz", "yy", "yz", "zz"];
const XYZ = ["x", "y", "z"];

/**
 * @param {string} stem
 * @param {string[]} indices
 * @param {string} symbol
 */
const components = (stem, indices, symbol, unit = "") =>
  Object.fromEntries(indices.map((index) => [stem + index, `${symbol}${index}${unit}`]));

/** @type {Record<string, Record<string, string>>} */
export const FIELD_GROUPS = {
  "Conformal factor and correction": { psi: "ψ", u: "u" },
  "Lapse and shift": { alp: "α", ...components("beta", XYZ, "β^") },
  Metric: components("g", PAIRS, "γ_"),
  "Extrinsic curvature": components("k", PAIRS, "K_", " · M"),
  "Electric field": components("E", XYZ, "E^", " · M"),
  "Magnetic field": components("B", XYZ, "B^", " · M"),
  "Vector potential": components("A", XYZ, "A_"),
  "BSSN and CCZ4": { chi: "χ = ψ⁻⁴", W: "W = ψ⁻²", ...components("At", PAIRS, "Ã_", " · M") },
  "Conformal metric and trace": {
    ...components("gt", PAIRS, "γ̃_"),
    trK: "K · M",
    ...components("Gt", XYZ, "Γ̃^", " · M"),
  },
};

/** @type {Record<string, string>} */
export const SYMBOLS = Object.assign({}, ...Object.values(FIELD_GROUPS));
