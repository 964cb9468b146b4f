// Searches the solutions that the group already has.

import { adminButtons } from "./admin.js";
import { json } from "./api.js";
import { mayAdminister } from "./caller.js";
import { h, heading, note } from "./dom.js";
import { follow } from "./errors.js";
import { bytes, counted, estimate, measured, number } from "./format.js";
import { nameOf, origin } from "./job_status.js";
import { copyLink, solutionLink } from "./links.js";
import { pagedList } from "./paged_list.js";
import { RANGES, searchForm } from "./search_form.js";

const REFRESH_SECONDS = 5;
const STATES = { "": "Stored", evicted: "Deleted" };

/** @param {Entry} entry */
function row(entry) {
  const { summary } = entry;
  const error = summary.estimated_error ?? 0;
  return [
    h(
      "div",
      {},
      h("a", { href: solutionLink(entry.id, { label: entry.label }) }, nameOf(entry)),
      note(origin(entry)),
    ),
    `${summary.holes}${summary.model ? " Kerr–Newman" : ""}`,
    summary.holes > 1 && number(summary.mass_ratio, 4),
    number(summary.charge, 3),
    number(summary.spin, 3),
    summary.separation !== null && number(summary.separation, 4),
    summary.adm_mass !== undefined && measured(summary.adm_mass, Math.max(error, 1e-7)),
    summary.estimated_error !== undefined && estimate(error),
  ];
}

/** @param {Entry} entry */
function subject(entry) {
  const [path, name] = [`v1/solutions/${entry.id}`, nameOf(entry)];
  const question = `Delete “${name}” from the cache? It can be solved again.`;
  return { path, name, pinned: entry.pinned, deletion: path, question };
}

/** @param {Info} info */
const describeCache = ({ cache }) =>
  `${counted(cache.solutions, "solution")} in ${bytes(cache.bytes)}. ` +
  "Asking for one of them again costs nothing.";

/** @type {View} */
export async function cacheView(route) {
  const { signal, caller } = route;
  const admin = mayAdminister(caller);
  const totals = h("span");
  const form = searchForm(route, () => list.restart(), { states: STATES });
  /** @type {ReturnType<typeof pagedList>} */
  const list = pagedList(
    {
      collection: "solutions",
      filters: form.filters,
      found: (count) => `${counted(count, "solution")} found.`,
      columns: [
        "Solution",
        ...Object.values(RANGES),
        "ADM mass / M",
        "Error",
        ...(admin ? [""] : []),
      ],
      row: (/** @type {Entry} */ entry) => [
        ...row(entry),
        ...(admin ? [entry.state === "stored" && adminButtons(subject(entry), refresh)] : []),
      ],
    },
    signal,
  );

  async function refresh() {
    totals.textContent = describeCache(await json("v1/info", { signal }));
    await list.refresh();
  }

  await refresh();
  follow(signal, REFRESH_SECONDS, refresh);
  return [
    heading("Cache", totals, copyLink()),
    form.element,
    h("section", { class: "card" }, ...list.elements),
  ];
}
