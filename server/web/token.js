// Keeps the token, and asks for one.

import { find } from "./dom.js";

/** Daemons under different paths of one proxy share their storage, but must not share a token. */
const KEY = `punctured-token${new URL(".", location.href).pathname.slice(0, -1)}`;
const dialog = find("#token-dialog", HTMLDialogElement);

/** Gets a "change" event whenever the caller may have become another. */
export const tokenEvents = new EventTarget();

export const storedToken = () => sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);

export function forgetToken() {
  sessionStorage.removeItem(KEY);
  localStorage.removeItem(KEY);
}

const changed = () => tokenEvents.dispatchEvent(new Event("change"));

export function signOut() {
  forgetToken();
  changed();
}

export function askForToken(complaint = "") {
  if (complaint || !dialog.open) {
    find("#token-error", HTMLElement).textContent = complaint;
  }
  if (!dialog.open) {
    dialog.returnValue = "";
    dialog.showModal();
  }
}

dialog.addEventListener("close", () => {
  const input = find("#token", HTMLInputElement);
  if (dialog.returnValue === "use") {
    const remember = find("#token-remember", HTMLInputElement).checked;
    forgetToken();
    (remember ? localStorage : sessionStorage).setItem(KEY, input.value.trim());
    changed();
  }
  input.value = "";
});

// Another tab has signed in or out.
addEventListener("storage", ({ key }) => key === KEY && changed());
