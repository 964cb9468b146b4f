// The queue, live: what runs, what waits and what has ended.

import { json } from "./api.js";
import { mayCancel } from "./caller.js";
import { card, h, heading } from "./dom.js";
import { action, follow } from "./errors.js";
import { counted, when } from "./format.js";
import { cancelJob, jobCell, nameOf, status } from "./job_status.js";
import { copyLink } from "./links.js";
import { pagedList } from "./paged_list.js";
import { searchForm } from "./search_form.js";

const REFRESH_SECONDS = 1;
const SECTIONS = [
  { title: "Running", query: { state: "running", order: "oldest" }, time: "Submitted" },
  { title: "Waiting", query: { state: "queued", order: "oldest" }, time: "Submitted" },
  { title: "Ended", query: { order: "ended" }, time: "Ended" },
];

/** @param {Info} info */
function describeLoad({ queue, workers }) {
  const remote = workers.remote_solves
    ? `, ${counted(workers.remote_solves, "solve")} elsewhere`
    : "";
  return (
    `${queue.running} running, ${queue.queued} waiting. ` +
    `${counted(workers.local, "worker")} in the daemon${remote}.`
  );
}

/** @param {Job} job @param {Caller} caller @param {() => Promise<unknown>} refresh */
const row = (job, caller, refresh) => [
  jobCell(job),
  status(job),
  job.owner,
  when(job.finished_at ?? job.created_at),
  mayCancel(caller, job) &&
    action("Cancel", () => cancelJob(job, caller).then(refresh), {
      class: "quiet",
      id: `cancel-${job.id}`,
      "aria-label": `Cancel ${nameOf(job)}`,
    }),
];

/** @type {View} */
export async function queueView(route) {
  const { signal, caller } = route;
  const load = h("span");
  const restart = () => Promise.all(lists.map((list) => list.restart()));
  const form = searchForm(route, restart, { ranges: {} });
  /** @type {ReturnType<typeof pagedList>[]} */
  const lists = SECTIONS.map(({ query, time }) =>
    pagedList(
      {
        collection: "jobs",
        filters: () => ({ ...form.filters(), ...query }),
        found: (count) => (count ? "" : "None."),
        columns: ["Job", "State", "Owner", time, ""],
        row: (/** @type {Job} */ job) => row(job, caller, refresh),
        step: 20,
      },
      signal,
    ),
  );

  async function refresh() {
    load.textContent = describeLoad(await json("v1/info", { signal }));
    await Promise.all(lists.map((list) => list.refresh()));
  }

  await refresh();
  follow(signal, REFRESH_SECONDS, refresh);
  return [
    heading("Queue", load, copyLink()),
    form.element,
    ...SECTIONS.map(({ title }, i) =>
      card(title, h("div", { class: "stack jobs", id: title.toLowerCase() }, ...lists[i].elements)),
    ),
  ];
}
