// The queue, live: what runs, what waits and what has just ended.

import { follow, json, reporting } from "./api.js";
import { button, card, errorLine, fill, h, heading, note, table } from "./dom.js";
import { counted, when } from "./format.js";
import { describeSystem, isPending, nameOf, status } from "./job_status.js";
import { jobLink } from "./links.js";

const REFRESH_SECONDS = 1;
const SECTIONS = [
  { title: "Running", state: "running", limit: 100, empty: "Nothing is being solved." },
  { title: "Waiting", state: "queued", limit: 20, empty: "Nothing is waiting." },
  {
    title: "Ended",
    state: "succeeded,failed,cancelled",
    limit: 20,
    empty: "No job has ended yet.",
  },
];

/** @param {Job} job @param {(job: Job) => void} cancel */
const row = (job, cancel) => [
  h(
    "div",
    {},
    h("a", { href: jobLink(job), id: `open-${job.id}` }, nameOf(job)),
    note(describeSystem(job.summary)),
    job.error && note(job.error.detail),
  ),
  status(job),
  job.owner,
  when(job.created_at),
  isPending(job) &&
    button("Cancel", () => cancel(job), {
      class: "quiet",
      id: `cancel-${job.id}`,
      "aria-label": `Cancel ${nameOf(job)}`,
    }),
];

/**
 * @param {typeof SECTIONS[number]} section
 * @param {(job: Job) => void} cancel
 * @param {AbortSignal} signal
 */
function jobList({ title, state, limit, empty }, cancel, signal) {
  const body = h("div", { class: "stack jobs" });
  let shown = "";

  async function refresh() {
    /** @type {{jobs: Job[], next_cursor: string | null}} */
    const page = await json("v1/jobs", { query: { state, limit }, signal });
    if (JSON.stringify(page) === shown) {
      return;
    }
    shown = JSON.stringify(page);
    const focused = body.contains(document.activeElement) && document.activeElement?.id;
    const rows = page.jobs.map((job) => row(job, cancel));
    fill(
      body,
      rows.length ? table("list", ["Job", "State", "Owner", "Submitted", ""], rows) : note(empty),
      page.next_cursor && note(`These are the newest ${limit}.`),
    );
    if (focused) {
      document.getElementById(focused)?.focus({ preventScroll: true });
    }
  }

  return { element: card(title, body), refresh };
}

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

/** @type {View} */
export async function queueView({ signal }) {
  const [outage, refusal] = [errorLine(), errorLine()];
  const load = h("span");
  const cancel = (/** @type {Job} */ job) =>
    reporting(refusal, async () => {
      await json(`v1/jobs/${job.id}`, { method: "DELETE", signal });
      await refresh();
    });
  const lists = SECTIONS.map((section) => jobList(section, cancel, signal));

  async function refresh() {
    load.textContent = describeLoad(await json("v1/info", { signal }));
    await Promise.all(lists.map((list) => list.refresh()));
  }

  await refresh();
  follow(outage, signal, REFRESH_SECONDS, refresh);
  return [heading("Queue", load), outage, refusal, ...lists.map((list) => list.element)];
}
