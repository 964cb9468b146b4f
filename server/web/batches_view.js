// Searches the batches, and shows one with its jobs.

import { adminButtons, isAdmin } from "./admin.js";
import { call, follow, json, reporting } from "./api.js";
import { button, errorLine, fill, h, heading, note, saveFile } from "./dom.js";
import { counted } from "./format.js";
import { describeSystem, nameOf, origin, status } from "./job_status.js";
import { jobLink } from "./links.js";
import { pagedList, searchList } from "./search_list.js";

const REFRESH_SECONDS = 2;

/** @param {Batch} batch */
const batchName = ({ label, total }) => label || `Unlabelled, ${counted(total, "job")}`;

/** @param {Batch} batch */
const describeCounts = ({ counts }) =>
  Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([state, count]) => `${count} ${state}`)
    .join(", ");

/**
 * @param {Batch} batch
 * @param {HTMLElement} line for a refusal
 * @param {HTMLElement} outcome
 * @param {() => Promise<unknown>} refresh
 */
function controls(batch, line, outcome, refresh) {
  const [path, name] = [`v1/batches/${batch.id}`, batchName(batch)];
  const question = `Delete the solutions of “${name}” from the cache? They can be solved again.`;
  const subject = { path, name, pinned: batch.pinned, deletion: `${path}/solutions`, question };
  return adminButtons(subject, line, async (reply) => {
    /** @type {{deleted: number, kept: number} | null} */
    const counts = reply.status === 200 ? await reply.json() : null;
    outcome.textContent = counts
      ? `${counted(counts.deleted, "solution")} deleted; ${counts.kept} kept by other pins.`
      : "";
    await refresh();
  });
}

/** @type {View} */
export async function batchesView(route) {
  const admin = isAdmin(await json("v1/info", { signal: route.signal }));
  const refusal = errorLine();
  const outcome = h("p", { class: "note", role: "status" });
  const list = await searchList(route, {
    collection: "batches",
    found: (count) => (count === 1 ? "1 batch" : `${count} batches`),
    columns: ["Batch", "State", "Jobs", ...(admin ? [""] : [])],
    row: (/** @type {Batch} */ batch, refresh) => [
      h(
        "div",
        {},
        h("a", { href: `#/batches/${batch.id}` }, batchName(batch)),
        note(origin(batch)),
      ),
      h("span", { class: `state ${batch.state}` }, batch.state),
      describeCounts(batch),
      ...(admin ? [controls(batch, refusal, outcome, refresh)] : []),
    ],
  });
  return [heading("Batches", "Sweeps of many jobs, newest first."), refusal, outcome, ...list];
}

/** @param {Job} job */
const jobRow = (job) => [
  h(
    "div",
    {},
    h("a", { href: jobLink(job) }, nameOf(job)),
    note(describeSystem(job.summary)),
    job.error && note(job.error.detail),
    ...job.warnings.map((text) => note(text)),
  ),
  status(job),
];

/** @type {View} */
export async function batchView({ id, signal }) {
  const path = `v1/batches/${id}`;
  const admin = isAdmin(await json("v1/info", { signal }));
  const [outage, refusal] = [errorLine(), errorLine()];
  const outcome = h("p", { class: "note", role: "status" });
  const top = h("div");
  const jobs = pagedList(signal, () => ({ batch: id }), {
    collection: "jobs",
    found: (count) => counted(count, "job"),
    columns: ["Job", "State"],
    row: jobRow,
  });
  const query = { results: "false" };
  let shown = "";

  const download = () =>
    reporting(refusal, async () => {
      const reply = await call(path, { query: { format: "csv" }, signal });
      saveFile(await reply.blob(), `${id.slice(0, 12)}.csv`);
    });
  const cancel = () =>
    reporting(refusal, async () => {
      await call(path, { method: "DELETE", query, signal });
      await refresh();
    });

  async function refresh() {
    /** @type {Batch} */
    const batch = await json(path, { query, signal });
    if (JSON.stringify(batch) !== shown || jobs.line.textContent) {
      shown = JSON.stringify(batch);
      fill(
        top,
        heading(
          batchName(batch),
          `${describeCounts(batch)}. ${origin(batch)}.`,
          button("Download the table", download),
          batch.state === "running" && button("Cancel", cancel),
          admin && controls(batch, refusal, outcome, refresh),
        ),
      );
      await jobs.refresh();
    }
    return batch.state === "finished" && !jobs.line.textContent;
  }

  if (!(await refresh())) {
    follow(outage, signal, REFRESH_SECONDS, refresh);
  }
  return [top, outage, refusal, outcome, jobs.line, jobs.element];
}
