// The view for a new request: from a preset, a file, an earlier job or an earlier solution.

import { Refusal, json } from "./api.js";
import { maySubmit } from "./caller.js";
import { button, card, copyButton, fill, h, heading, note, select } from "./dom.js";
import { draftOf, draftStore } from "./draft.js";
import { announce, explain } from "./errors.js";
import { fileDrop } from "./file_drop.js";
import { clearErrors, inputForm, showAtInput } from "./inputs.js";
import { samplingIn, settingsOf } from "./links.js";
import { PRESETS } from "./presets.js";
import { RequestForm } from "./request_form.js";
import { solveCalls } from "./snippets.js";
import { solve, solveButton } from "./submit.js";

/**
 * The user's own entries outlast a look at a preset.
 * @typedef {{preset: string, own?: import("./draft.js").Draft}} FormState
 */

const OWN = "own";

/**
 * @param {string} kind "job" or "solution"
 * @param {Route} route
 */
async function earlier(kind, { query, signal }) {
  /** @type {Job & {explicit_request?: SolveRequest}} */
  const source = await json(`v1/${kind}s/${query.get(kind)}`, { signal });
  const label = source.label ?? query.get("label") ?? "";
  const request = (query.has("explicit") && source.explicit_request) || source.request;
  const sampling = samplingIn(kind === "job" ? settingsOf(source) : Object.fromEntries(query));
  return { draft: draftOf({ ...request, label }, sampling), problem: source.error };
}

/** @param {RequestForm} inputs @param {HTMLElement} carried @param {Route} route */
function solveForm(inputs, carried, { signal, caller }) {
  /** @param {unknown} error */
  const complain = (error) =>
    (!signal.aborted && showAtInput(form, error)) || announce(explain(error));

  /** @template Result @param {(request: SolveRequest) => Result} work */
  async function withRequest(work) {
    clearErrors(form);
    try {
      return await work(inputs.read());
    } catch (error) {
      complain(error);
      return undefined;
    }
  }

  const send = () => withRequest((request) => solve(request, inputs.draft.sampling, signal));
  const form = inputForm(
    "card request",
    inputs.element,
    carried,
    h(
      "div",
      { class: "actions" },
      solveButton(caller, "Solve", send, { type: "submit" }),
      copyButton("Copy as curl", () => withRequest((request) => solveCalls(request).curl)),
      copyButton("Copy as Python", () => withRequest((request) => solveCalls(request).python)),
    ),
  );
  return { form, complain };
}

/**
 * Says which sampling options the new solution will be shown with.
 * @param {HTMLElement} place
 * @param {RequestForm} inputs
 */
function showCarried(place, inputs) {
  // One typed for a download, whose name is the longer, takes the place of the slice's.
  const options = new Map(
    Object.entries(inputs.draft.sampling)
      .sort(([a], [b]) => a.length - b.length)
      .map(([name, value]) => [name.replace(/^file\./, ""), String(value).trim() || "default"]),
  );
  const text = [...options].map((pair) => pair.join(" = ")).join(", ");
  const drop = () => {
    inputs.draft.sampling = {};
    inputs.changed();
    document.getElementById("solve")?.focus();
    fill(place);
  };
  fill(
    place,
    text && note(`The solution keeps these settings: ${text}.`),
    text && button("Use the defaults", drop, { class: "quiet" }),
  );
}

/** @param {HTMLElement} presets */
const presetCard = (presets) =>
  card(
    "From a preset",
    presets,
    note(
      "It fills in the form. The paper is Bozzola and Paschalidis (2019). It gives no " +
        "separation for its generic binary, and ours has an ADM mass 4% below the paper’s.",
    ),
  );

/** @type {View} */
export async function submitView(route) {
  const { query, signal, caller } = route;
  const source = ["job", "solution"].find((name) => /^[0-9a-f]+$/.test(query.get(name) ?? ""));
  /** @type {ReturnType<typeof draftStore<FormState>>} */
  const { kept, keep } = draftStore(Boolean(source));
  const start = source && !kept ? await earlier(source, route) : undefined;
  const state = kept ?? { preset: start ? OWN : Object.keys(PRESETS)[0], own: start?.draft };

  const names = Object.entries(PRESETS).map(([name, request]) => [name, request.label]);
  const presets = select({ [OWN]: "Your own entries", ...Object.fromEntries(names) }, null, {
    id: "preset",
    "aria-label": "Preset",
  });
  const record = (/** @type {FormState} */ change) => {
    keep(Object.assign(state, change));
    presets.value = state.preset;
    presets.options[0].hidden = presets.options[0].disabled = !state.own;
  };
  const inputs = new RequestForm(() => record({ preset: OWN, own: inputs.draft }));
  const carried = h("div", { class: "actions" });
  const load = (/** @type {string} */ preset) => {
    inputs.load((preset === OWN && state.own) || draftOf(PRESETS[preset] ?? {}));
    showCarried(carried, inputs);
    record({ preset });
  };
  presets.addEventListener("change", () => load(presets.value));
  load(state.preset);

  const { form, complain } = solveForm(inputs, carried, route);
  if (start?.problem) {
    complain(new Refusal(start.problem));
  }
  const files = maySubmit(caller) && caller.limits && fileDrop(caller.limits, signal);
  return [
    heading("New initial data", "For one to ten charged, spinning, moving black holes."),
    h(
      "div",
      { class: "columns aside" },
      h("div", { class: "stack" }, presetCard(presets), files),
      form,
    ),
  ];
}
