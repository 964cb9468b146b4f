// One of the daemon's lists, of which the user can ask for more and more.

import { json, latest } from "./api.js";
import { h, table } from "./dom.js";
import { action } from "./errors.js";
import { refill } from "./refill.js";

const LARGEST_PAGE = 1000;

/**
 * @template Item
 * @typedef {object} Listing
 * @property {"jobs" | "batches" | "solutions"} collection
 * @property {() => import("./api.js").Query} filters
 * @property {(count: number) => string} found what to say below a list that is whole
 * @property {string[]} columns
 * @property {(item: Item) => import("./dom.js").Child[]} row
 * @property {number} [step] how many items to show at first, and to add
 */

/**
 * @template Item
 * @param {Listing<Item>} listing
 * @param {number} wanted
 * @param {AbortSignal} signal
 */
async function fetchItems({ collection, filters }, wanted, signal) {
  const query = filters();
  /** @type {Item[]} */
  const items = [];
  let cursor = null;
  do {
    const limit = Math.min(wanted - items.length, LARGEST_PAGE);
    /** @type {Record<typeof collection, Item[]> & {next_cursor: string | null}} */
    const page = await json(`v1/${collection}`, { query: { ...query, limit, cursor }, signal });
    items.push(...page[collection]);
    cursor = page.next_cursor;
  } while (cursor && items.length < wanted);
  return { items, whole: !cursor };
}

/**
 * @template {{id: string}} Item
 * @param {Listing<Item>} listing
 * @param {AbortSignal} signal
 */
export function pagedList(listing, signal) {
  const { found, columns, row, step = 50 } = listing;
  const nextSignal = latest(signal);
  const results = h("div");
  const count = h("p", { class: "note", role: "status" });
  const more = action("Show more", showMore, { hidden: true });
  let wanted = step;
  /** The index of the first row that "Show more" has asked for, until it has come. */
  let awaited = 0;

  async function refresh() {
    const { items, whole } = await fetchItems(listing, wanted, nextSignal());
    const ids = items.map(({ id }) => `row-${id}`);
    refill(results, items.length > 0 && table("list", columns, items.map(row), ids));
    refill(count, new Text(whole ? found(items.length) : `The first ${items.length} are shown.`));
    if (document.activeElement === more && (awaited || whole)) {
      const rows = results.querySelectorAll("tbody tr");
      rows[Math.min(awaited || Infinity, rows.length - 1)]?.querySelector("a")?.focus();
    }
    awaited = 0;
    more.hidden = whole;
  }

  function showMore() {
    awaited = results.querySelectorAll("tbody tr").length;
    wanted = awaited + step;
    return refresh();
  }

  return {
    elements: [results, h("div", { class: "actions" }, more, count)],
    refresh,
    /** For a new search. */
    restart() {
      wanted = step;
      return refresh();
    },
  };
}
