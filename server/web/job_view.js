// One job, followed until it ends. On success its solution takes its place.

import { json } from "./api.js";
import { mayCancel } from "./caller.js";
import { errorLine, h, heading } from "./dom.js";
import { action, follow } from "./errors.js";
import { when } from "./format.js";
import {
  cancelJob,
  describeSystem,
  isPending,
  nameOf,
  status,
  warningLines,
  warningTexts,
} from "./job_status.js";
import { jobLink } from "./links.js";
import { refill } from "./refill.js";
import { inPageWords } from "./wording.js";

/** @type {View} */
export async function jobView({ id, signal, caller }) {
  const path = `v1/jobs/${id}`;
  /** @type {Job} */
  const first = await json(path, { signal });
  const failure = errorLine();
  const state = h("div", { role: "status" });
  const edit = h("a", { class: "button", href: `#/?job=${id}` }, "Edit as new");
  const cancel = action("Cancel the job", async () => show(await cancelJob(first, caller)));

  /** @param {Job | undefined} job */
  function show(job) {
    if (!job || signal.aborted) {
      return false;
    }
    refill(state, status(job));
    failure.textContent = inPageWords(job.error?.detail ?? "");
    if (!isPending(job) && document.activeElement === cancel) {
      edit.focus();
    }
    cancel.hidden = !mayCancel(caller, job);
    if (job.solution) {
      location.replace(jobLink(job));
    }
    return !isPending(job);
  }

  if (!show(first)) {
    follow(signal, 0.1, async () => show(await json(path, { query: { wait: 0.5 }, signal })));
  }
  return [
    heading(nameOf(first), `Submitted by ${first.owner}, ${when(first.created_at)}`, cancel, edit),
    h(
      "section",
      { class: "card" },
      h("p", {}, describeSystem(first.summary)),
      state,
      failure,
      ...warningLines(warningTexts(first)),
    ),
  ];
}
