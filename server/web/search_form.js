// The form that searches a list. The address holds the search.

import { field, fieldRow, h, namedControls, select } from "./dom.js";
import { announce, explain } from "./errors.js";
import { clearErrors, numberBox, readNumber, showMistake } from "./inputs.js";
import { remember } from "./links.js";

const MODELS = { "": "Any", bowen_york: "Bowen–York", kerr_newman: "Kerr–Newman" };
export const RANGES = {
  holes: "Holes",
  mass_ratio: "Mass ratio",
  charge: "Greatest |Q| / m",
  spin: "Greatest χ",
  separation: "Separation / M",
};

/** @param {URLSearchParams} query @param {Record<string, string>} captions */
const rangeInputs = (query, captions) =>
  Object.entries(captions).map(([name, caption]) => ({
    caption,
    boxes: ["min", "max"].map((end) =>
      numberBox(query.get(`${end}_${name}`), {
        name: `${end}_${name}`,
        placeholder: end,
        "aria-label": `${caption}, ${end}`,
      }),
    ),
  }));

/**
 * `filters` gives the last search that had no mistake in it.
 * @param {Route} route
 * @param {() => Promise<unknown>} changed
 * @param {{ranges?: Record<string, string>, states?: Record<string, string>}} offered
 */
export function searchForm({ query, signal }, changed, { ranges = RANGES, states } = {}) {
  const [label, owner] = ["label", "owner"].map((name) =>
    h("input", { type: "search", name, value: query.get(name) ?? "" }),
  );
  const model = select(MODELS, query.get("model"), { name: "model" });
  const state = states && select(states, query.get("state"), { name: "state" });
  const bounds = rangeInputs(query, ranges);
  const element = h(
    "form",
    { class: "card fields", role: "search" },
    field("Label contains", label, "wide"),
    field("Owner", owner),
    field("Model", model),
    ...bounds.map(({ caption, boxes }) => fieldRow(caption, boxes)),
    state && field("Show", state),
  );
  const boxes = bounds.flatMap((bound) => bound.boxes);
  /** @type {import("./api.js").Query} */
  let wanted = {};

  function read() {
    clearErrors(element);
    try {
      wanted = Object.fromEntries([
        ...namedControls(element).map(({ name, value }) => [name, value.trim()]),
        ...boxes.map((box) => [box.name, readNumber(box)]),
      ]);
    } catch (error) {
      showMistake(/** @type {import("./inputs.js").Mistake} */ (error), false);
    }
  }

  const typed = () => Object.fromEntries(namedControls(element).map((e) => [e.name, e.value]));
  let last = JSON.stringify(typed());

  function search() {
    if (last === JSON.stringify(typed())) {
      return;
    }
    last = JSON.stringify(typed());
    remember(typed());
    read();
    changed().catch((error) => announce(explain(error)));
  }

  element.addEventListener("input", search, { signal });
  element.addEventListener("change", search, { signal });
  read();
  return { element, filters: () => wanted };
}
