// Who is using the page, and what the daemon lets them do.

import { Refusal, accepted, send } from "./api.js";
import { askForToken, forgetToken, storedToken } from "./token.js";

/**
 * Asks the daemon afresh. A token that it does not know is dropped, and another is asked for.
 * @param {AbortSignal} signal
 * @returns {Promise<Caller>}
 */
export async function identify(signal) {
  /** @type {Access} */
  const access = await (await accepted(await send("v1/access", { signal }, null))).json();
  const known = { name: null, needsToken: access.tokens_required };
  const token = storedToken();
  if (access.tokens_required && !access.public_read && !token) {
    return { ...known, role: "none" };
  }
  try {
    /** @type {Info} */
    const info = await (await accepted(await send("v1/info", { signal }, token))).json();
    return { ...known, ...info.caller, limits: info.limits };
  } catch (error) {
    const status = token && error instanceof Refusal && error.problem.status;
    if (status === 401) {
      forgetToken();
      askForToken("That token is unknown or revoked.");
      return identify(signal);
    }
    if (status === 403 && access.tokens_required) {
      return { ...known, role: "worker" };
    }
    throw error;
  }
}

/** @param {Caller} caller */
export const mayAdminister = ({ role }) => role === "admin";

/** @param {Caller} caller */
export const maySubmit = (caller) => caller.role === "submit" || mayAdminister(caller);

/** @param {Caller} caller */
export const mayRead = (caller) => caller.role === "read" || maySubmit(caller);

/** @param {Caller} caller @param {Job | Batch} work */
export const mayCancel = (caller, { state, owner }) =>
  (state === "queued" || state === "running") &&
  (mayAdminister(caller) || (maySubmit(caller) && owner === caller.name));
