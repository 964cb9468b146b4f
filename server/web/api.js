// Calls to the daemon. Paths are relative, so the page works under a proxy's prefix too.

import { askForToken, forgetToken, storedToken } from "./token.js";

/** @typedef {Record<string, string | number | (string | number)[] | null | undefined>} Query */
/** @typedef {{method?: string, query?: Query, body?: BodyInit, signal?: AbortSignal}} Options */

export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** @type {Promise<Access> | undefined} */
let knownAccess;

/** Whether tokens are needed, learnt without being refused first. */
export function access() {
  knownAccess ??= send("v1/access", {}, null)
    .then((reply) => reply.json())
    .catch((error) => {
      knownAccess = undefined;
      throw error;
    });
  return knownAccess;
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
async function send(path, { query = {}, ...options }, token) {
  try {
    const headers = token ? { Authorization: `Bearer ${token}` } : undefined;
    return await fetch(path + queryString(query), { ...options, headers });
  } catch (error) {
    options.signal?.throwIfAborted();
    throw new Error("The daemon does not answer. Is it running?", { cause: error });
  }
}

/**
 * Asks for a token when one is needed, and throws a Refusal for any reply but a success.
 * @param {string} path
 * @param {Options} options
 */
export async function call(path, options = {}) {
  const { tokens_required: required, public_read: open } = await access();
  const reads = !options.method || path.startsWith("v1/solutions/");
  if (required && !(open && reads) && !storedToken() && !(await askForToken())) {
    throw new Error("This needs a token. Use “Sign in” above.");
  }
  for (;;) {
    const token = storedToken();
    const reply = await send(path, options, token);
    if (reply.ok) {
      return reply;
    }
    if (reply.status === 401) {
      knownAccess = undefined;
      if (token !== storedToken() && storedToken()) {
        continue;
      }
      forgetToken();
      if (await askForToken(token ? "That token is unknown or revoked." : "")) {
        continue;
      }
    }
    const fallback = { detail: `The daemon answered ${reply.status} ${reply.statusText}.` };
    throw new Refusal({ ...fallback, ...(await reply.json().catch(() => ({}))) });
  }
}

/** @template Type @param {string} path @param {Options} options @returns {Promise<Type>} */
export const json = async (path, options = {}) => (await call(path, options)).json();

/**
 * What to tell the user. A call that the page itself gave up needs no word.
 * @param {unknown} error
 */
export function explain(error) {
  if (error instanceof DOMException && error.name === "AbortError") {
    return "";
  }
  return error instanceof Error ? error.message : String(error);
}

/**
 * Runs `action`, and shows its failure in `line`.
 * @param {HTMLElement} line
 * @param {() => Promise<unknown>} action
 */
export async function reporting(line, action) {
  try {
    await action();
    line.textContent = "";
  } catch (error) {
    line.textContent = explain(error);
  }
}

/**
 * Runs `step` again and again, through outages, until it gives true or the view is left.
 * @param {HTMLElement} line for errors
 * @param {AbortSignal} signal
 * @param {number} seconds between steps
 * @param {() => Promise<boolean | void>} step
 */
export async function follow(line, signal, seconds, step) {
  let done = false;
  while (!done && !signal.aborted) {
    if (!document.hidden) {
      await reporting(line, async () => {
        done = Boolean(await step());
      });
      const needs = line.textContent ? await access().catch(() => null) : null;
      done ||= Boolean(needs?.tokens_required && !needs.public_read && !storedToken());
    }
    await new Promise((resolve) => {
      setTimeout(resolve, 1000 * seconds);
    });
  }
}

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
