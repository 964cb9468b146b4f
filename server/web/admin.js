// An admin's buttons, which pin or delete a solution or all those of a batch.

import { call, reporting } from "./api.js";
import { button, h } from "./dom.js";

/** @param {Info} info */
export const isAdmin = ({ caller }) => caller.role === "admin";

/**
 * @typedef {object} Subject
 * @property {string} path that of the solution or batch
 * @property {string} name
 * @property {boolean} pinned
 * @property {string} deletion the path whose DELETE evicts it
 * @property {string} question to ask before that
 */

/**
 * @param {Subject} subject
 * @param {HTMLElement} line for a refusal
 * @param {(reply: Response) => Promise<unknown>} changed
 */
export function adminButtons({ path, name, pinned, deletion, question }, line, changed) {
  /** @param {string} method @param {string} target */
  const send = (method, target) =>
    reporting(line, async () => changed(await call(target, { method })));
  const pin = pinned ? "Unpin" : "Pin";
  return h(
    "div",
    { class: "actions" },
    button(pin, () => send(pinned ? "DELETE" : "PUT", `${path}/pin`), {
      class: "quiet",
      "aria-label": `${pin} ${name}`,
    }),
    button("Delete", () => confirm(question) && send("DELETE", deletion), {
      class: "quiet",
      disabled: pinned,
      "aria-label": `Delete ${name}`,
    }),
  );
}
