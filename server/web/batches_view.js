// Searches the batches, and shows one with its jobs.

import { adminButtons } from "./admin.js";
import { call, json } from "./api.js";
import { mayAdminister, mayCancel } from "./caller.js";
import { h, heading, note, saveFile } from "./dom.js";
import { action, follow } from "./errors.js";
import { counted } from "./format.js";
import { jobCell, origin, status, warningTexts } from "./job_status.js";
import { copyLink } from "./links.js";
import { pagedList } from "./paged_list.js";
import { refill } from "./refill.js";
import { searchForm } from "./search_form.js";

const REFRESH_SECONDS = 2;
const WITHOUT_RESULTS = { results: "false" };

/** @param {Batch} batch */
const batchName = ({ label, total }) => label || `Unlabelled, ${counted(total, "job")}`;

/** @param {Batch} batch */
const describeCounts = ({ counts }) =>
  Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([state, count]) => `${count} ${state}`)
    .join(", ");

/**
 * Gives an admin's buttons for any batch, followed by what the last deletion did to it.
 * @param {() => Promise<unknown>} refresh
 */
function adminControls(refresh) {
  let outcome = { id: "", text: "" };
  return (/** @type {Batch} */ batch) => {
    const [path, name] = [`v1/batches/${batch.id}`, batchName(batch)];
    const question = `Delete the solutions of “${name}” from the cache? They can be solved again.`;
    const subject = { path, name, pinned: batch.pinned, deletion: `${path}/solutions`, question };
    const buttons = adminButtons(subject, async (reply) => {
      /** @type {{deleted: number, kept: number} | null} */
      const counts = reply.status === 200 ? await reply.json() : null;
      const text = counts
        ? `${counted(counts.deleted, "solution")} deleted; ${counts.kept} kept by other pins.`
        : "";
      outcome = { id: batch.id, text };
      await refresh();
    });
    const said = outcome.id === batch.id && outcome.text;
    return h("div", {}, buttons, h("p", { class: "note", role: "status" }, said));
  };
}

/** @type {View} */
export async function batchesView(route) {
  const admin = mayAdminister(route.caller);
  const form = searchForm(route, () => list.restart());
  const controls = adminControls(() => list.refresh());
  /** @type {ReturnType<typeof pagedList>} */
  const list = pagedList(
    {
      collection: "batches",
      filters: form.filters,
      found: (count) => (count === 1 ? "1 batch found." : `${count} batches found.`),
      columns: ["Batch", "State", "Jobs", ...(admin ? [""] : [])],
      row: (/** @type {Batch} */ batch) => [
        h(
          "div",
          {},
          h("a", { href: `#/batches/${batch.id}` }, batchName(batch)),
          note(origin(batch)),
        ),
        h(
          "div",
          {},
          h("span", { class: `state ${batch.state}` }, batch.state),
          note(batch.waiting?.detail),
        ),
        describeCounts(batch),
        ...(admin ? [controls(batch)] : []),
      ],
    },
    route.signal,
  );
  await list.refresh();
  follow(route.signal, REFRESH_SECONDS, list.refresh);
  return [
    heading("Batches", "Sweeps of many jobs, newest first.", copyLink()),
    form.element,
    h("section", { class: "card" }, ...list.elements),
  ];
}

/** @param {Batch} batch @param {AbortSignal} signal */
async function downloadTable({ id }, signal) {
  const reply = await call(`v1/batches/${id}`, { query: { format: "csv" }, signal });
  saveFile(await reply.blob(), `${id.slice(0, 12)}.csv`);
}

/** @param {Batch} batch */
async function cancelBatch(batch) {
  if (confirm(`Cancel all the jobs of “${batchName(batch)}” that have not ended?`)) {
    await call(`v1/batches/${batch.id}`, { method: "DELETE", query: WITHOUT_RESULTS });
  }
}

/** @type {View} */
export async function batchView({ id, signal, caller }) {
  const top = h("div");
  const controls = adminControls(refresh);
  const jobs = pagedList(
    {
      collection: "jobs",
      filters: () => ({ batch: id, order: "oldest" }),
      found: (count) => `${counted(count, "job")} found.`,
      columns: ["Job", "State"],
      row: (/** @type {Job} */ job) => [jobCell(job, warningTexts(job)), status(job)],
    },
    signal,
  );

  /** @returns {Promise<boolean>} whether the batch has finished */
  async function refresh() {
    /** @type {Batch} */
    const batch = await json(`v1/batches/${id}`, { query: WITHOUT_RESULTS, signal });
    refill(
      top,
      heading(
        batchName(batch),
        `${describeCounts(batch)}. ${origin(batch)}.`,
        action("Download the table", () => downloadTable(batch, signal), { id: "table" }),
        mayCancel(caller, batch) &&
          action("Cancel", () => cancelBatch(batch).then(refresh), { id: "cancel" }),
        mayAdminister(caller) && controls(batch),
      ),
    );
    await jobs.refresh();
    return batch.state === "finished";
  }

  // If the batch has come and its jobs have not, they are asked for again.
  const finished = await refresh().catch((error) => {
    if (!top.firstChild) {
      throw error;
    }
  });
  if (!finished) {
    follow(signal, REFRESH_SECONDS, refresh);
  }
  return [top, h("section", { class: "card" }, ...jobs.elements)];
}
