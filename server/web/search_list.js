// One of the daemon's lists, a page at a time, and the form that searches it.

import { json, latest, reporting } from "./api.js";
import { button, errorLine, field, fieldRow, fill, h, select, table } from "./dom.js";
import { numberBox, readNumber } from "./inputs.js";
import { remember } from "./links.js";

const PAGE = 50;
const LARGEST_PAGE = 1000;
const MODELS = { "": "Any", bowen_york: "Bowen–York", kerr_newman: "Kerr–Newman" };
export const RANGES = {
  holes: "Holes",
  mass_ratio: "Mass ratio",
  charge: "Greatest |Q| / m",
  spin: "Greatest χ",
  separation: "Separation / M",
};

/**
 * @template Item
 * @typedef {object} Listing
 * @property {"jobs" | "batches" | "solutions"} collection
 * @property {(count: number) => string} found
 * @property {string[]} columns
 * @property {(item: Item, refresh: () => Promise<void>) => import("./dom.js").Child[]} row
 */

/** @param {URLSearchParams} query */
function filterForm(query) {
  const texts = ["label", "owner"].map((name) =>
    h("input", { type: "search", name, value: query.get(name) ?? "" }),
  );
  const model = select(MODELS, query.get("model"), { name: "model" });
  const ranges = Object.entries(RANGES).map(([name, caption]) => ({
    caption,
    boxes: ["min", "max"].map((end) =>
      numberBox(query.get(`${end}_${name}`), {
        name: `${end}_${name}`,
        placeholder: end,
        "aria-label": `${caption}, ${end}`,
      }),
    ),
  }));
  return {
    element: h(
      "form",
      { class: "card fields tight", role: "search" },
      field("Label contains", texts[0], "wide"),
      field("Owner", texts[1]),
      field("Model", model),
      ...ranges.map(({ caption, boxes }) => fieldRow(caption, boxes)),
    ),
    /** @returns {import("./api.js").Query} */
    read: () =>
      Object.fromEntries([
        ...texts.map((box) => [box.name, box.value.trim()]),
        [model.name, model.value],
        ...ranges.flatMap(({ boxes }) => boxes).map((box) => [box.name, readNumber(box)]),
      ]),
  };
}

/**
 * @template Item
 * @param {AbortSignal} signal
 * @param {() => import("./api.js").Query} filters
 * @param {Listing<Item>} listing
 */
export function pagedList(signal, filters, { collection, found, columns, row }) {
  const nextSignal = latest(signal);
  const line = errorLine();
  const results = h("div");
  const count = h("p", { class: "note", role: "status" });
  const more = button("Show more", () => load(cursor, PAGE));
  /** @type {Item[]} */
  let items = [];
  /** @type {string | null} */
  let cursor = null;

  /** @param {string | null} after @param {number} limit @returns {Promise<void>} */
  const load = (after, limit) =>
    reporting(line, async () => {
      /** @type {Record<typeof collection, Item[]> & {next_cursor: string | null}} */
      const page = await json(`v1/${collection}`, {
        query: { ...filters(), limit, cursor: after },
        signal: nextSignal(),
      });
      items = [...(after ? items : []), ...page[collection]];
      cursor = page.next_cursor;
      more.hidden = !cursor;
      more.disabled = false;
      count.textContent = cursor
        ? `The newest ${items.length} that match.`
        : `${found(items.length)} found.`;
      const rows = items.map((item) => row(item, refresh));
      fill(results, rows.length > 0 && table("list", columns, rows));
    });
  const refresh = () => load(null, Math.min(Math.max(items.length, PAGE), LARGEST_PAGE));

  return {
    line,
    element: h("section", { class: "card" }, results, h("div", { class: "actions" }, more, count)),
    restart() {
      more.disabled = true; // its cursor belongs to the last search
      return load(null, PAGE);
    },
    refresh,
  };
}

/**
 * @template Item
 * @param {Route} route
 * @param {Listing<Item>} listing
 */
export async function searchList({ query, signal }, listing) {
  const form = filterForm(query);
  const filters = () => {
    const wanted = form.read();
    if (!signal.aborted) {
      remember(wanted);
    }
    return wanted;
  };
  const list = pagedList(signal, filters, listing);
  form.element.addEventListener("input", list.restart);
  await list.restart();
  return [form.element, list.line, list.element];
}
