// Calls to the daemon. Paths are relative, so the page works under a proxy's prefix too.

import { storedToken, tokenEvents } from "./token.js";
import { inPageWords } from "./wording.js";

/** @typedef {string | number | boolean} Scalar */
/** @typedef {Record<string, Scalar | Scalar[] | null | undefined>} Query */
/** @typedef {{method?: string, query?: Query, body?: BodyInit, signal?: AbortSignal}} Options */

export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(inPageWords(problem.detail));
    this.problem = problem;
  }
}

/**
 * Leaves out empty values, and keeps commas readable.
 * @param {Query} query
 */
export function queryString(query) {
  const pairs = Object.entries(query)
    .filter(([, value]) => (value ?? "") !== "")
    .map(([name, value]) => `${name}=${encodeURIComponent(String(value)).replaceAll("%2C", ",")}`);
  return pairs.length ? `?${pairs.join("&")}` : "";
}

/**
 * @param {string} path
 * @param {Options} options
 * @param {string | null} token
 */
export async function send(path, { query = {}, ...options }, token) {
  try {
    const headers = token ? { Authorization: `Bearer ${token}` } : undefined;
    return await fetch(path + queryString(query), { ...options, headers });
  } catch (error) {
    options.signal?.throwIfAborted();
    throw new Error("The daemon does not answer. Is it running?", { cause: error });
  }
}

/**
 * Throws a Refusal for any reply but a success.
 * @param {Response} reply
 */
export async function accepted(reply) {
  if (reply.ok) {
    return reply;
  }
  const { status, statusText } = reply;
  const fallback = { status, detail: `the daemon answered ${status} ${statusText}`.trim() };
  throw new Refusal({ ...fallback, ...(await reply.json().catch(() => ({}))) });
}

/**
 * If the daemon no longer knows the caller, the page must learn anew what they may do.
 * @param {string} path
 * @param {Options} options
 */
export async function call(path, options = {}) {
  const reply = await send(path, options, storedToken());
  if (reply.status === 401) {
    tokenEvents.dispatchEvent(new Event("change"));
  }
  return accepted(reply);
}

/** @template Type @param {string} path @param {Options} options @returns {Promise<Type>} */
export const json = async (path, options = {}) => (await call(path, options)).json();

/**
 * Gives signals of which each new one, like `parent`, aborts the last.
 * @param {AbortSignal} parent
 */
export function latest(parent) {
  let controller = new AbortController();
  parent.addEventListener("abort", () => controller.abort());
  return () => {
    controller.abort();
    controller = new AbortController();
    return parent.aborted ? parent : controller.signal;
  };
}
