// Searches the solutions that the group already has.

import { json, latest, reporting } from "./api.js";
import { button, errorLine, field, fieldRow, fill, h, heading, note, table } from "./dom.js";
import { bytes, counted, estimate, measured, number, when } from "./format.js";
import { numberBox, readNumber } from "./inputs.js";
import { nameOf } from "./job_status.js";
import { remember, solutionLink } from "./links.js";

const PAGE = 50;
const RANGES = {
  holes: "Holes",
  mass_ratio: "Mass ratio",
  charge: "Greatest |Q| / m",
  spin: "Greatest χ",
  separation: "Separation / M",
};

/** @param {Entry} entry */
function row(entry) {
  const { summary } = entry;
  const error = summary.estimated_error ?? 0;
  return [
    h(
      "div",
      {},
      h("a", { href: solutionLink(entry.id, { label: entry.label }) }, nameOf(entry)),
      note(`${entry.owner}, ${when(entry.created_at)}${entry.pinned ? ", pinned" : ""}`),
    ),
    String(summary.holes),
    summary.holes > 1 && number(summary.mass_ratio, 4),
    number(summary.charge, 3),
    number(summary.spin, 3),
    summary.separation !== null && number(summary.separation, 4),
    summary.adm_mass !== undefined && measured(summary.adm_mass, Math.max(error, 1e-7)),
    estimate(error),
  ];
}

/** @param {URLSearchParams} query */
function filterForm(query) {
  const texts = ["label", "owner"].map((name) =>
    h("input", { type: "search", name, value: query.get(name) ?? "" }),
  );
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
      ...ranges.map(({ caption, boxes }) => fieldRow(caption, boxes)),
    ),
    /** @returns {import("./api.js").Query} */
    read: () =>
      Object.fromEntries([
        ...texts.map((box) => [box.name, box.value.trim()]),
        ...ranges.flatMap(({ boxes }) => boxes).map((box) => [box.name, readNumber(box)]),
      ]),
  };
}

/** @type {View} */
export async function cacheView({ query, signal }) {
  const { cache } = /** @type {Info} */ (await json("v1/info", { signal }));
  const filters = filterForm(query);
  const nextSignal = latest(signal);
  const line = errorLine();
  const results = h("div");
  const count = h("p", { class: "note", role: "status" });
  const more = button("Show more", () => search(cursor));
  /** @type {Entry[]} */
  let entries = [];
  /** @type {string | null} */
  let cursor = null;

  /** @param {string | null} after */
  const search = (after) =>
    reporting(line, async () => {
      const wanted = filters.read();
      /** @type {{solutions: Entry[], next_cursor: string | null}} */
      const page = await json("v1/solutions", {
        query: { ...wanted, limit: PAGE, cursor: after },
        signal: nextSignal(),
      });
      remember(wanted);
      entries = [...(after ? entries : []), ...page.solutions];
      cursor = page.next_cursor;
      more.hidden = !cursor;
      count.textContent = cursor
        ? `The newest ${entries.length} that match.`
        : `${counted(entries.length, "solution")} found.`;
      fill(
        results,
        entries.length > 0 &&
          table(
            "list",
            ["Solution", ...Object.values(RANGES), "ADM mass / M", "Error"],
            entries.map(row),
          ),
      );
    });

  filters.element.addEventListener("input", () => search(null));
  await search(null);
  return [
    heading(
      "Cache",
      `${counted(cache.solutions, "solution")} in ${bytes(cache.bytes)}. ` +
        "Asking for one of them again costs nothing.",
    ),
    filters.element,
    line,
    h("section", { class: "card" }, results, h("div", { class: "actions" }, more, count)),
  ];
}
