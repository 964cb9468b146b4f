// The inputs of a whole request. It can hold any request that the daemon takes.

import { button, field, fill, h, namedControls, note, select } from "./dom.js";
import { draftOf, holeOf, orbitingHoles, removeHole } from "./draft.js";
import { kerrNewmanForm, punctureForm } from "./hole_form.js";
import { Mistake, numberInput, standsFor, vectorInput } from "./inputs.js";
import { orbitForm } from "./orbit_form.js";

/** @typedef {import("./draft.js").Draft} Draft */

const MOST_HOLES = 10;
const KINDS = {
  punctures: "Punctures, placed by hand",
  orbit: "A binary, placed by its orbit",
  triple: "A triple, placed by its orbits",
  kerr_newman: "Kerr–Newman, exact",
};
const MODELS = { bowen_york: "Bowen–York (flat)", kerr_newman: "Kerr–Newman (high spin)" };
const SOLVERS = { automatic: "Automatic", many_holes: "Many-hole method" };
const MASS_HELP =
  "The bare mass is a parameter of the conformal factor, not the hole’s physical " +
  "mass. For a puncture or horizon mass, the solver finds the bare mass that gives it.";
const CURVED_HELP =
  "Each hole is an exact Kerr–Newman one, given by its horizon mass. Its spin and charge " +
  "may come close to the extremal limit.";

/** @param {Draft["values"]} values */
function accuracyForm(values) {
  const tolerance = numberInput("tolerance", "Tolerance", undefined, "default");
  const resolution = vectorInput("resolution", "Or a fixed resolution", [], ["nA", "nB", "nφ"]);
  const solver = select(SOLVERS, null, { name: "solver" });
  const usual = !values.tolerance && !values["resolution[0]"] && values.solver !== "many_holes";
  return {
    element: h(
      "details",
      { open: !usual },
      h("summary", {}, "Accuracy"),
      h(
        "div",
        { class: "fields" },
        tolerance.element,
        resolution.element,
        standsFor(field("Solver", solver, "wide"), "solver"),
        h(
          "p",
          { class: "note full" },
          "From 1e-12 to 1e-2. The default tolerance is 1e-8, or 1e-6 for three or more holes " +
            "(1e-5 if they are Kerr–Newman holes).",
        ),
      ),
    ),
    read: () => ({
      tolerance: tolerance.read(),
      resolution: resolution.read(),
      solver: solver.value === "automatic" ? undefined : solver.value,
    }),
  };
}

/**
 * @param {Draft} draft
 * @param {(change: () => void, focus: string) => void} edit
 */
function holesForm(draft, edit) {
  const { values } = draft;
  const orbiting = orbitingHoles(values);
  const [placed, curved] = [!orbiting, values.model === "kerr_newman"];
  const remove = (/** @type {number} */ index) =>
    button("Remove", () => edit(() => removeHole(draft, index), "#add-hole"), {
      class: "quiet",
      "aria-label": `Remove hole ${index}`,
    });
  const add = button("Add a hole", () => edit(() => draft.holes++, ".hole:last-child select"), {
    id: "add-hole",
    disabled: draft.holes >= MOST_HOLES,
  });
  const holes = Array.from({ length: orbiting || draft.holes }, (_, i) => {
    values[`punctures[${i}].mass`] ??= "0.5";
    return punctureForm(i, values, placed && draft.holes > 1 ? remove(i) : undefined);
  });
  return {
    elements: [
      h("div", { class: "holes" }, ...holes.map((hole) => hole.element)),
      !placed &&
        draft.holes > orbiting &&
        note("The other holes return with “Punctures, placed by hand”."),
      standsFor(note(curved ? CURVED_HELP : MASS_HELP), "punctures"),
      placed && h("div", {}, add),
    ],
    read: () => ({
      model: curved ? values.model : undefined,
      punctures: holes.map((hole) => hole.read()),
    }),
  };
}

/** Every change goes into the draft, and a change of layout draws the controls anew from it. */
export class RequestForm {
  element = h("div", { class: "stack" });

  /** Throws a Mistake for an input that is not a number. @type {() => SolveRequest} */
  read = () => ({});

  draft = draftOf({});

  /** @type {() => SolveRequest} */
  #readPhysics = () => ({});

  /** @param {() => void} changed called after each change that the user makes */
  constructor(changed = () => {}) {
    this.changed = changed;
    for (const type of ["input", "change"]) {
      this.element.addEventListener(type, ({ target }) => {
        const control = /** @type {HTMLInputElement} */ (target);
        if (control.name && control.value !== this.draft.values[control.name]) {
          this.#record(control);
        }
      });
    }
  }

  /** @param {Draft} draft */
  load(draft) {
    this.draft = draft;
    this.#show();
    draft.givenPhysics ??= this.#physics();
  }

  /** @param {{name: string, value: string}} control */
  #record({ name, value }) {
    const { draft } = this;
    draft.values[name] = value;
    draft.holes = Math.max(draft.holes, holeOf(name) + 1);
    if (name === "label") {
      draft.givenLabel = undefined;
    }
    if (["kind", "model", "orbit.form", "orbit.method", "orbit.outer.form"].includes(name)) {
      this.#edit(() => {}, `[name="${name}"]`);
    } else {
      this.#finishChange();
    }
  }

  /** @param {() => void} change @param {string} focus a selector */
  #edit(change, focus) {
    change();
    this.#show();
    this.#finishChange();
    /** @type {HTMLElement | null} */ (this.element.querySelector(focus))?.focus();
  }

  #physics() {
    try {
      return JSON.stringify(this.#readPhysics());
    } catch (error) {
      if (error instanceof Mistake) {
        return "";
      }
      throw error;
    }
  }

  /** The cache keeps a solution's first label, so a changed preset must not pass for the preset. */
  #finishChange() {
    const { givenLabel, givenPhysics, values } = this.draft;
    if (givenLabel) {
      const same = this.#physics() === givenPhysics;
      const label = /** @type {HTMLInputElement} */ (this.element.querySelector("[name=label]"));
      values.label = same ? givenLabel : givenLabel.replace(/( \(edited\))?$/, " (edited)");
      label.value = values.label;
    }
    this.changed();
  }

  #show() {
    const { values } = this.draft;
    const kind = select(KINDS, null, { id: "kind", name: "kind" });
    const model = select(MODELS, null, { id: "model", name: "model" });
    const label = h("input", { name: "label", autocomplete: "off" });
    const exact = values.kind === "kerr_newman";
    const orbit = orbitingHoles(values) ? orbitForm(values) : undefined;
    const system = exact ? kerrNewmanForm() : holesForm(this.draft, this.#edit.bind(this));
    const accuracy = exact ? undefined : accuracyForm(values);
    fill(
      this.element,
      h(
        "div",
        { class: "fields" },
        standsFor(field("Label", label, "wide"), "label"),
        field("System", kind, "wide"),
        !exact && standsFor(field("Model", model, "wide"), "model"),
        ...(orbit?.elements ?? []),
      ),
      ...system.elements,
      accuracy?.element,
    );
    for (const control of namedControls(this.element)) {
      const [usual, text] = [control.value, values[control.name]];
      control.value = text ?? usual;
      if (control instanceof HTMLSelectElement && control.selectedIndex < 0) {
        control.value = usual;
      }
    }
    this.#readPhysics = () => ({ ...system.read(), ...(orbit && { orbit: orbit.read() }) });
    this.read = () => ({
      label: label.value || undefined,
      ...this.#readPhysics(),
      ...accuracy?.read(),
    });
  }
}
