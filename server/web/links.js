// The page's own addresses. Everything that a view shows is in its link, so links can be shared.

import { queryString } from "./api.js";

/** @param {string} id @param {import("./api.js").Query} query */
export const solutionLink = (id, query) => `#/solutions/${id}${queryString(query)}`;

/**
 * To its solution, with what only the job knows; or else to the job itself.
 * @param {Job} job
 */
export function jobLink(job) {
  const extras = { label: job.label, ...job.sampling, job: job.warnings.length ? job.id : null };
  return job.solution ? solutionLink(job.solution, extras) : `#/jobs/${job.id}`;
}

/**
 * Records a view's settings in the address, without a step in the history.
 * @param {import("./api.js").Query} changes
 */
export function remember(changes) {
  const [path, query] = location.hash.split("?");
  const settings = { ...Object.fromEntries(new URLSearchParams(query)), ...changes };
  history.replaceState(null, "", path + queryString(settings));
}
