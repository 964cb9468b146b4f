// Evidence for the error estimate: the decay of the coefficients, and the constraints.

import { json } from "./api.js";
import { card, errorLine, fill, h, note, table } from "./dom.js";
import { reporting } from "./errors.js";
import { estimate } from "./format.js";
import { lineChart } from "./line_chart.js";

/** Relative to the largest. Below it lie round-off, and the modes that a symmetry removes. */
const FLOOR = 1e-16;
const AXIS_NAMES = ["radial (A)", "polar (B)", "azimuthal (φ)"];

const CONSTRAINTS = /** @type {const} */ ([
  ["hamiltonian", "Hamiltonian"],
  ["momentum", "Momentum"],
  ["gauss_electric", "Gauss, electric"],
  ["gauss_magnetic", "Gauss, magnetic"],
]);

/** @param {System} system @param {AbortSignal} signal */
export function spectrumPanel({ path }, signal) {
  const chart = lineChart("The largest spectral coefficient of each order", signal);
  const line = errorLine();
  const text = note(
    "The largest coefficient of u at each order. The last ones are about as large as the " +
      "error of cutting the series short.",
  );
  reporting(line, async () => {
    const { axes } = /** @type {{axes: number[][]}} */ (await json(`${path}/spectrum`, { signal }));
    const largest = Math.max(0, ...axes.flat());
    if (!largest) {
      chart.element.hidden = true;
      text.textContent = "Every coefficient is 0: u vanishes, and the solution is exact.";
      return;
    }
    chart.show(
      axes.map((sizes, k) => ({
        label: AXIS_NAMES[k],
        points: sizes.map((y, x) => ({ x, y })).filter(({ y }) => y > FLOOR * largest),
      })),
      { x: "Order", y: "Coefficient", logarithmic: true },
    );
  });
  return card("Decay of the spectral coefficients", chart.element, line, text);
}

/** @param {System} system @param {AbortSignal} signal */
export function constraintsPanel({ path, solution: { adm, provenance } }, signal) {
  const body = h("div", { class: "columns" }, note("Measuring…"));
  const line = errorLine();
  reporting(line, async () => {
    /** @type {Constraints} */
    const found = await json(`${path}/constraints`, { signal });
    fill(
      body,
      table(
        "measures",
        ["Constraint", "Largest", "Root mean square"],
        CONSTRAINTS.map(([name, title]) => [
          title,
          estimate(found[name].max),
          estimate(found[name].rms),
        ]),
      ),
      h(
        "div",
        { class: "stack" },
        note(
          `Relative to the terms that should cancel, at ${found.point_count} points. ` +
            "The ADM mass from a surface integral differs from the one above by a relative " +
            `${estimate(Math.abs(found.surface_integrals.mass / adm.mass - 1))}.`,
        ),
        note(
          `Method: ${provenance.method}. Made by ${provenance.generator}, solver revision ` +
            `${provenance.solver_revision}.`,
        ),
      ),
    );
  });
  return card("Constraint violations", body, line);
}
