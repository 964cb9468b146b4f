// One job, followed until it ends. On success its solution takes its place.

import { follow, json, reporting } from "./api.js";
import { button, errorLine, fill, h, heading } from "./dom.js";
import { when } from "./format.js";
import { describeSystem, isPending, nameOf, status, warningsOf } from "./job_status.js";
import { jobLink } from "./links.js";

/** @type {View} */
export async function jobView({ id, signal }) {
  const path = `v1/jobs/${id}`;
  const [outage, refusal, failure] = [errorLine(), errorLine(), errorLine()];
  const state = h("div", { role: "status" });
  const cancel = button("Cancel the job", () =>
    reporting(refusal, async () => show(await json(path, { method: "DELETE", signal }))),
  );

  /** @param {Job} job */
  function show(job) {
    fill(state, status(job));
    failure.textContent = job.error?.detail ?? "";
    cancel.hidden = !isPending(job);
    if (job.solution) {
      location.replace(jobLink(job));
    }
    return !isPending(job);
  }

  /** @type {Job} */
  const first = await json(path, { signal });
  if (!show(first)) {
    follow(outage, signal, 0.1, async () =>
      show(await json(path, { query: { wait: 0.5 }, signal })),
    );
  }
  return [
    heading(
      nameOf(first),
      `Submitted by ${first.owner}, ${when(first.created_at)}`,
      cancel,
      h("a", { class: "button", href: `#/?job=${id}` }, "Edit as new"),
    ),
    h(
      "section",
      { class: "card" },
      h("p", {}, describeSystem(first.summary)),
      state,
      failure,
      outage,
      refusal,
      ...warningsOf(first),
    ),
  ];
}
