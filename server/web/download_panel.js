// Saves a solution in any format, and shows the curl and Python calls that do the same.

import { call } from "./api.js";
import { card, copyButton, field, h, note, saveFile, select } from "./dom.js";
import { action, explain } from "./errors.js";
import { bytes } from "./format.js";
import {
  clearErrors,
  inputForm,
  numberInput,
  showAtInput,
  standsFor,
  vectorInput,
} from "./inputs.js";
import { keepInAddress } from "./links.js";
import { downloadCalls } from "./snippets.js";
import { inPageWords } from "./wording.js";

/** A page must hold all of a file in memory before it can save it. */
const LARGEST_FILE_BYTES = 1e9;
const DEFAULT_CELLS = 48;

/** @type {Record<string, {title: string, route: string, suffix: string}>} */
const FORMATS = {
  hdf5: { title: "Grid: HDF5", route: "/grid", suffix: "h5" },
  npy: { title: "Grid: NumPy", route: "/grid", suffix: "npy" },
  vti: { title: "Grid: VTK, for ParaView", route: "/grid", suffix: "vti" },
  json: { title: "Grid: JSON", route: "/grid", suffix: "json" },
  punc: { title: "Spectral solution, for libpuncture", route: "/file", suffix: "punc" },
  bbh: { title: "TwoPunctures.bbh metadata", route: "/bbh", suffix: "bbh" },
  document: { title: "Masses and parameters: JSON", route: "", suffix: "json" },
};
const LAPSES = [
  "default",
  "psi^n",
  "W",
  "brownsville",
  "twopunctures-antisymmetric",
  "twopunctures-averaged",
  "one",
];
const MAXWELL_UNITS = {
  "": "Gaussian",
  "Heaviside-Lorentz": "Heaviside–Lorentz",
  "Gaussian-over-sqrt-8pi": "Gaussian over √(8π)",
};
const MAXWELL_INDICES = { "": "Upper", lower: "Lower" };
const MAXWELL_WEIGHTS = { "": "No", true: "Yes, times √γ" };

/**
 * A cube around the holes. Its spacing is a power of two, so that its numbers are exact.
 * @param {Hole[]} holes
 */
function defaultBox(holes) {
  const [low, high] = [-1, 1].map((side) =>
    [0, 1, 2].map(
      (i) => side * Math.max(...holes.map((hole) => side * hole.position[i] + 5 * hole.radius)),
    ),
  );
  const width = Math.max(...high.map((value, i) => value - low[i]));
  const spacing = 2 ** Math.ceil(Math.log2(width / DEFAULT_CELLS));
  const origin = low.map(
    (value, i) => spacing * (Math.round((value + high[i]) / 2 / spacing) - DEFAULT_CELLS / 2),
  );
  return { origin, spacing, shape: origin.map(() => DEFAULT_CELLS) };
}

/** @param {System["sampling"]} sampling */
function lapseForm(sampling) {
  const lapse = select(Object.fromEntries(LAPSES.map((name) => [name, name])), sampling.lapse, {
    name: "lapse",
  });
  const exponent = numberInput("lapse_exponent", "Lapse exponent n", sampling.lapse_exponent, "−2");
  const epsilon = numberInput("epsilon", "Smoothing ε / M", sampling.epsilon);
  const tiny = numberInput("tiny", "Least radius / M", sampling.tiny);
  const throat = numberInput("throat", "Widen horizons to r / m", sampling.throat);
  const numbers = [exponent, epsilon, tiny, throat].map((input) => input.element);
  return {
    element: h(
      "details",
      { open: Object.keys(sampling).length > 0 },
      h("summary", {}, "Lapse and smoothing"),
      h("div", { class: "fields" }, field("Lapse", lapse, "wide"), ...numbers),
    ),
    read: () => ({
      lapse: lapse.value === "default" ? undefined : lapse.value,
      lapse_exponent: exponent.read(),
      epsilon: epsilon.read(),
      tiny: tiny.read(),
      throat: throat.read(),
    }),
  };
}

/** @param {System["sampling"]} sampling */
function maxwellForm(sampling) {
  const [units, index, densitized] = Object.entries({
    maxwell_units: MAXWELL_UNITS,
    maxwell_index: MAXWELL_INDICES,
    maxwell_densitized: MAXWELL_WEIGHTS,
  }).map(([name, choices]) => select(choices, sampling[name], { name }));
  return {
    element: h(
      "details",
      { open: [units, index, densitized].some(({ value }) => value) },
      h("summary", {}, "Maxwell conventions"),
      h(
        "div",
        { class: "fields" },
        field("Units of E, B and A", units, "wide"),
        field("Index of E and B", index),
        field("Densitized E and B", densitized),
      ),
    ),
    read: () => ({
      maxwell_units: units.value || undefined,
      maxwell_index: index.value || undefined,
      maxwell_densitized: Boolean(densitized.value) || undefined,
    }),
  };
}

/** @param {System} system */
function gridForm({ holes, sampling }) {
  const box = defaultBox(holes);
  const fields = h("input", { name: "fields", value: "adm", autocomplete: "off" });
  const origin = vectorInput("origin", "Lower corner (x, y, z) / M", box.origin);
  const shape = vectorInput("shape", "Points (nx, ny, nz)", box.shape, ["nx", "ny", "nz"]);
  const spacing = numberInput("spacing", "Spacing / M", box.spacing, "");
  const centering = select({ cell: "Cell centres", vertex: "Vertices" }, null, {
    name: "centering",
  });
  const lapse = lapseForm(sampling);
  const maxwell = maxwellForm(sampling);
  return {
    element: h(
      "div",
      { class: "stack" },
      h(
        "div",
        { class: "fields" },
        standsFor(
          field("Fields, or the groups adm, em, bssn, conformal", fields, "wide"),
          "fields",
        ),
        spacing.element,
        field("Points lie on", centering),
        origin.element,
        shape.element,
      ),
      lapse.element,
      maxwell.element,
    ),
    read: () => ({
      origin: origin.read(),
      spacing: spacing.read(),
      shape: shape.read(),
      centering: centering.value,
      fields: fields.value.split(/[\s,]+/).filter(Boolean),
      ...lapse.read(),
      ...maxwell.read(),
    }),
  };
}

/**
 * Gives the daemon's warning, if any.
 * @param {string} path
 * @param {Download} download
 */
async function save(path, { route, name, format, options }) {
  const reply = await call(path + route, { query: { ...options, format } });
  const size = Number(reply.headers.get("Content-Length"));
  if (size > LARGEST_FILE_BYTES) {
    await reply.body?.cancel();
    throw new Error(
      `At ${bytes(size)}, this is too large for a page. Use curl or Python, as shown.`,
    );
  }
  const content = await reply.blob();
  saveFile(content, name);
  const warning = inPageWords(reply.headers.get("Punctured-Warning") ?? "");
  return `Saved ${name}, ${bytes(content.size)}. ${warning}`;
}

/**
 * @param {HTMLElement} form for an error in one of its inputs
 * @param {HTMLElement} outcome
 * @param {() => Promise<string>} work gives what to say of the file
 */
async function fetchFile(form, outcome, work) {
  clearErrors(form);
  outcome.textContent = "Fetching…";
  try {
    outcome.textContent = await work();
  } catch (error) {
    outcome.textContent = "";
    if (!form.isConnected || !showAtInput(form, error)) {
      throw error;
    }
  }
}

/** @param {string} title @param {HTMLElement} text */
const snippet = (title, text) =>
  h(
    "div",
    { class: "stack" },
    h(
      "div",
      { class: "heading" },
      h("h2", {}, `With ${title}`),
      copyButton(`Copy ${title}`, () => text.textContent ?? ""),
    ),
    text,
  );

/** @param {System} system @param {Route} view */
export function downloadPanel(system, view) {
  const { id } = system.solution;
  const titles = Object.entries(FORMATS).map(([name, { title }]) => [name, title]);
  const kind = select(Object.fromEntries(titles), null, { name: "format" });
  const grid = gridForm(system);
  const [curl, python] = [h("pre", { id: "curl" }), h("pre", { id: "python" })];
  const outcome = Object.assign(note(), { role: "status" });

  /** @returns {Download} */
  function chosen() {
    const { route, suffix } = FORMATS[kind.value];
    const name = `${id.slice(0, 12)}.${suffix}`;
    grid.element.hidden = route !== "/grid";
    return grid.element.hidden
      ? { route, name, options: {} }
      : { route, name, format: kind.value, options: grid.read() };
  }

  function showCalls() {
    try {
      ({ curl: curl.textContent, python: python.textContent } = downloadCalls(id, chosen()));
    } catch (error) {
      curl.textContent = python.textContent = `# ${explain(error)}`;
    }
  }

  const download = () => fetchFile(form, outcome, () => save(system.path, chosen()));
  const start = action("Download", download, { class: "primary", type: "submit" });
  /** @type {HTMLFormElement} */
  const form = inputForm(
    "stack",
    h("div", { class: "fields" }, field("Format", kind, "wide")),
    grid.element,
    h("div", { class: "actions" }, start, outcome),
  );
  keepInAddress(form, "file.", view);
  form.addEventListener("input", showCalls);
  form.addEventListener("change", showCalls);
  showCalls();
  return h(
    "div",
    { class: "columns lead" },
    card("Download", form),
    h("section", { class: "card" }, snippet("curl", curl), snippet("Python", python)),
  );
}
