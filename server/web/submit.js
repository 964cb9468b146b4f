// Sends requests and files to be solved.

import { Refusal, json } from "./api.js";
import { maySubmit } from "./caller.js";
import { button, note } from "./dom.js";
import { action } from "./errors.js";
import { bytes } from "./format.js";
import { carryOver, go, jobLink } from "./links.js";
import { askForToken, storedToken } from "./token.js";

/** A job that ends this soon needs no view of its own. */
const QUICK_SECONDS = 1;

/** @param {BodyInit} body @param {import("./api.js").Query} query */
async function postJob(body, query) {
  /** @type {Job} */
  const job = await json("v1/jobs", { method: "POST", body, query });
  if (job.error) {
    throw new Refusal(job.error);
  }
  return job;
}

/**
 * Goes on to the job or its solution, unless the user has gone elsewhere by then.
 * @param {SolveRequest} request
 * @param {Settings} settings for the solution's view
 * @param {AbortSignal} signal
 */
export async function solve(request, settings, signal) {
  const job = await postJob(JSON.stringify(request), { wait: QUICK_SECONDS });
  carryOver(job, settings);
  signal.throwIfAborted();
  go(jobLink(job));
}

/**
 * A button that solves, or in its place what the caller would need for that.
 * @param {Caller} caller
 * @param {string} caption
 * @param {() => unknown} work
 * @param {import("./dom.js").Attributes} attributes
 */
export function solveButton(caller, caption, work, attributes = {}) {
  if (maySubmit(caller)) {
    return action(caption, work, { id: "solve", class: "primary", ...attributes });
  }
  return storedToken()
    ? note("Solving needs a token with the role “submit”.")
    : button("Sign in to solve", () => askForToken(), { id: "solve", class: "primary" });
}

/** @param {File} file */
export async function textOf(file) {
  const content = new Uint8Array(await file.arrayBuffer());
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[content[0]] ?? "utf-8";
  return new TextDecoder(encoding).decode(content);
}

/** @param {string} text */
function hasLabel(text) {
  try {
    return Boolean(JSON.parse(text).label);
  } catch {
    return false;
  }
}

/**
 * Sends a file as one job, or else as a batch, and gives the link to that. The file's name is the
 * label, unless it has one of its own.
 * @param {File} file
 * @param {Limits} limits
 * @param {boolean} waits whether to give a quick job the time to end
 */
export async function submitFile(file, limits, waits) {
  if (file.size > Math.max(limits.batch_bytes, limits.body_bytes)) {
    throw new Error(
      `It has ${bytes(file.size)}, and the daemon takes sweeps of up to ` +
        `${bytes(limits.batch_bytes)}. Split it into several files.`,
    );
  }
  const text = await textOf(file).catch((cause) => {
    throw new Error("It cannot be read. Is it a folder?", { cause });
  });
  const label = hasLabel(text) ? undefined : file.name;
  if (file.size <= limits.body_bytes) {
    try {
      return jobLink(await postJob(file, { label, wait: waits ? QUICK_SECONDS : 0 }));
    } catch (error) {
      if (!(error instanceof Refusal) || error.problem.field !== "jobs") {
        throw error;
      }
    }
  }
  const query = { label, results: "false" };
  /** @type {Batch} */
  const batch = await json("v1/batches", { method: "POST", body: file, query });
  return `#/batches/${batch.id}`;
}
