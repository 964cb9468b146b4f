// An admin's buttons, which pin or delete a solution or all those of a batch.

import { call } from "./api.js";
import { h } from "./dom.js";
import { action } from "./errors.js";

/**
 * @typedef {object} Subject
 * @property {string} path that of the solution or batch
 * @property {string} name
 * @property {boolean} pinned
 * @property {string} deletion the path whose DELETE evicts it
 * @property {string} question to ask before that
 */

/** @param {Subject} subject @param {(reply: Response) => Promise<unknown>} changed */
export function adminButtons({ path, name, pinned, deletion, question }, changed) {
  /** @param {string} method @param {string} target */
  const send = async (method, target) => changed(await call(target, { method }));
  const pin = pinned ? "Unpin" : "Pin";
  return h(
    "div",
    { class: "actions" },
    action(pin, () => send(pinned ? "DELETE" : "PUT", `${path}/pin`), {
      class: "quiet",
      id: `pin-${path}`,
      "aria-label": `${pin} ${name}`,
    }),
    action("Delete", () => confirm(question) && send("DELETE", deletion), {
      class: "quiet",
      id: `delete-${path}`,
      disabled: pinned,
      "aria-label": `Delete ${name}`,
    }),
  );
}
