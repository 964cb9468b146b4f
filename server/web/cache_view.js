// Searches the solutions that the group already has.

import { adminButtons, isAdmin } from "./admin.js";
import { json } from "./api.js";
import { errorLine, h, heading, note } from "./dom.js";
import { bytes, counted, estimate, measured, number } from "./format.js";
import { nameOf, origin } from "./job_status.js";
import { solutionLink } from "./links.js";
import { RANGES, searchList } from "./search_list.js";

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
    estimate(error),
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
  /** @type {() => Promise<Info>} */
  const readInfo = () => json("v1/info", { signal: route.signal });
  const info = await readInfo();
  const totals = h("span", {}, describeCache(info));
  const refusal = errorLine();
  /** @param {Entry} entry @param {() => Promise<void>} refresh */
  const controls = (entry, refresh) =>
    adminButtons(subject(entry), refusal, async () => {
      totals.textContent = describeCache(await readInfo());
      await refresh();
    });
  const admin = isAdmin(info);
  const list = await searchList(route, {
    collection: "solutions",
    found: (count) => counted(count, "solution"),
    columns: [
      "Solution",
      ...Object.values(RANGES),
      "ADM mass / M",
      "Error",
      ...(admin ? [""] : []),
    ],
    row: (/** @type {Entry} */ entry, refresh) => [
      ...row(entry),
      ...(admin ? [controls(entry, refresh)] : []),
    ],
  });
  return [heading("Cache", totals), refusal, ...list];
}
