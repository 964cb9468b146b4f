// Keeps the token, and asks for one.

import { find } from "./dom.js";

const KEY = "punctured-token";
const dialog = find("#token-dialog", HTMLDialogElement);

/** @type {Promise<boolean> | undefined} */
let question;

/** Gets a "change" event with each new token. */
export const tokenEvents = new EventTarget();

export const storedToken = () => sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);

export function forgetToken() {
  sessionStorage.removeItem(KEY);
  localStorage.removeItem(KEY);
}

/** Whether a token was given. Calls that overlap share one dialog. */
export function askForToken(complaint = "") {
  question ??= new Promise((resolve) => {
    const input = find("#token", HTMLInputElement);
    find("#token-error", HTMLElement).textContent = complaint;
    dialog.returnValue = "";
    dialog.addEventListener(
      "close",
      () => {
        const given = dialog.returnValue === "use";
        if (given) {
          const remember = find("#token-remember", HTMLInputElement).checked;
          forgetToken();
          (remember ? localStorage : sessionStorage).setItem(KEY, input.value.trim());
          tokenEvents.dispatchEvent(new Event("change"));
        }
        input.value = "";
        question = undefined;
        resolve(given);
      },
      { once: true },
    );
    dialog.showModal();
  });
  return question;
}
