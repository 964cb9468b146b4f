// The inputs of a whole request. It can hold any request that the daemon takes.

import { button, field, fill, h, note, select } from "./dom.js";
import { kerrNewmanForm, punctureForm } from "./hole_form.js";
import {
  Mistake,
  clearErrors,
  numberInput,
  showMistake,
  standsFor,
  vectorInput,
} from "./inputs.js";
import { orbitForm } from "./orbit_form.js";

const MOST_HOLES = 10;
const KINDS = {
  punctures: "Punctures, placed by hand",
  orbit: "A binary, placed by its orbit",
  kerr_newman: "Kerr–Newman, exact",
};
const MODELS = { bowen_york: "Bowen–York (flat)", kerr_newman: "Kerr–Newman (high spin, charge)" };
const SOLVERS = { automatic: "Automatic", many_holes: "Many-hole method" };
const MASS_HELP =
  "The bare mass is a parameter of the conformal factor, not the hole’s physical " +
  "mass. For a puncture or horizon mass, the solver finds the bare mass that gives it.";
const CURVED_HELP =
  "Each hole is an exact Kerr–Newman one, given by its horizon mass. Its spin and charge " +
  "may come close to the extremal limit.";

/** @param {SolveRequest} request */
function accuracyForm(request) {
  const tolerance = numberInput(
    "tolerance",
    "Tolerance",
    request.tolerance?.toExponential(),
    "default",
  );
  const resolution = vectorInput("resolution", "Or a fixed resolution", request.resolution, [
    "nA",
    "nB",
    "nφ",
  ]);
  const solver = select(SOLVERS, request.solver);
  return {
    element: h(
      "details",
      {},
      h("summary", {}, "Accuracy"),
      h(
        "div",
        { class: "fields" },
        tolerance.element,
        resolution.element,
        standsFor(field("Solver", solver), "solver"),
        h(
          "p",
          { class: "note full" },
          "From 1e-12 to 1e-4. The default tolerance is 1e-8, or 1e-6 for three or more holes " +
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
 * The nearest request of another kind.
 * @param {SolveRequest} request
 * @param {string} kind
 */
function converted({ label, model, tolerance, resolution, solver, punctures = [] }, kind) {
  const kept = { label, model, tolerance, resolution, solver };
  if (kind === "kerr_newman") {
    return { label, kerr_newman: { mass: 1 } };
  }
  if (kind === "punctures") {
    const holes = punctures.length ? punctures : [{ bare_mass: 1 }];
    return {
      ...kept,
      punctures: holes.map((hole, i) => ({ ...hole, position: [6 - 12 * i, 0, 0] })),
    };
  }
  const pair = [0, 1].map((i) => {
    const { bare_mass: bare, ...hole } = punctures[i] ?? { target_mass: 0.5 };
    return bare === undefined ? hole : { ...hole, target_mass: bare };
  });
  return { ...kept, punctures: pair, orbit: { separation: 12, method: "post_newtonian" } };
}

/**
 * @param {SolveRequest} request
 * @param {(change: (request: SolveRequest) => SolveRequest, focus: string) => void} edit
 */
function systemForm({ model, punctures = [], orbit, kerr_newman: exact }, edit) {
  const curved = model === "kerr_newman";
  const remove = (/** @type {number} */ index) =>
    button(
      "Remove",
      () =>
        edit(
          (now) => ({ ...now, punctures: now.punctures?.filter((_, i) => i !== index) }),
          "#add-hole",
        ),
      { class: "quiet", "aria-label": `Remove hole ${index}` },
    );
  const add = button(
    "Add a hole",
    () =>
      edit(
        (now) => ({ ...now, punctures: [...(now.punctures ?? []), { bare_mass: 0.5 }] }),
        ".hole:last-child select",
      ),
    { id: "add-hole", disabled: punctures.length >= MOST_HOLES },
  );

  const single = exact && kerrNewmanForm(exact);
  const holes = punctures.map((hole, i) =>
    punctureForm(i, hole, !orbit, curved, !orbit && punctures.length > 1 ? remove(i) : undefined),
  );
  return {
    elements: [
      h("div", { class: "holes" }, single?.element, ...holes.map((hole) => hole.element)),
      !exact && standsFor(note(curved ? CURVED_HELP : MASS_HELP), "punctures"),
      !exact && !orbit && h("div", {}, add),
    ],
    read: () =>
      single
        ? { kerr_newman: single.read() }
        : {
            model: curved ? model : undefined,
            punctures: holes
              .map((hole) => hole.read())
              .map((hole) =>
                orbit ? { ...hole, position: undefined, momentum: undefined } : hole,
              ),
          },
  };
}

export class RequestForm {
  element = h("div", { class: "stack" });

  /** Throws a Mistake for an input that is not a number. @type {() => SolveRequest} */
  read = () => ({});

  /** The label that came with the request, until the physics is changed. */
  #givenLabel = "";

  constructor() {
    this.element.addEventListener("input", (event) => {
      if (event.target instanceof Element && !event.target.closest("details")) {
        this.#markEdited();
      }
    });
  }

  /** @param {SolveRequest} request */
  load(request) {
    this.#givenLabel = request.label ?? "";
    this.#show(request);
  }

  /** The cache keeps a solution's first label, so a changed preset must not pass for the preset. */
  #markEdited() {
    const label = /** @type {HTMLInputElement} */ (this.element.querySelector("[name=label]"));
    if (label.value && label.value === this.#givenLabel) {
      label.value += " (edited)";
    }
    this.#givenLabel = "";
  }

  /** @param {SolveRequest} request */
  #show(request) {
    const present = ["kerr_newman", "orbit"].find((name) => name in request) ?? "punctures";
    const kind = select(KINDS, present, { id: "kind" });
    kind.addEventListener("change", () => {
      const wanted = kind.value;
      kind.value = present;
      this.#edit((now) => converted(now, wanted), "#kind");
    });
    const model = select(MODELS, request.model, { id: "model" });
    model.addEventListener("change", () => {
      const wanted = model.value;
      model.value = request.model ?? "bowen_york";
      this.#edit((now) => ({ ...now, model: wanted }), "#model");
    });
    const label = h("input", { name: "label", value: request.label ?? "", autocomplete: "off" });
    const orbit = request.orbit && orbitForm(request.orbit);
    const system = systemForm(request, (change, focus) => this.#edit(change, focus));
    const accuracy = request.kerr_newman ? undefined : accuracyForm(request);
    fill(
      this.element,
      h(
        "div",
        { class: "fields" },
        standsFor(field("Label", label, "wide"), "label"),
        field("System", kind, "wide"),
        !request.kerr_newman && standsFor(field("Model", model, "wide"), "model"),
        ...(orbit?.elements ?? []),
      ),
      ...system.elements,
      accuracy?.element,
    );
    this.read = () => ({
      label: label.value || undefined,
      ...system.read(),
      ...(orbit && { orbit: orbit.read() }),
      ...accuracy?.read(),
    });
  }

  /** @param {(request: SolveRequest) => SolveRequest} change @param {string} focus a selector */
  #edit(change, focus) {
    clearErrors(this.element);
    try {
      this.#markEdited();
      this.#show(change(this.read()));
      /** @type {HTMLElement | null} */ (this.element.querySelector(focus))?.focus();
    } catch (error) {
      if (!(error instanceof Mistake)) {
        throw error;
      }
      showMistake(error);
    }
  }
}
