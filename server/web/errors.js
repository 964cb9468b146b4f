// Shows failures where the user is looking. Those of a panel stand in that panel, and those of an
// input beside it (inputs.js). All others go to a bar that is fixed to the window.

import { button, find } from "./dom.js";

/** A call that fails comes back at once, so it is not repeated more often than this. */
const RETRY_SECONDS = 2;

const bar = find("#alert", HTMLElement);
const words = find("#alert p", HTMLElement);

/** @param {string} message an empty one takes the bar away */
export function announce(message) {
  bar.hidden = !message;
  words.textContent = message;
}

find("#alert button", HTMLElement).addEventListener("click", () => announce(""));
addEventListener("keydown", ({ key }) => key === "Escape" && announce(""));
addEventListener("input", () => announce(""), { capture: true });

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
 * Runs `work`, and shows its failure in a panel's `line`.
 * @param {HTMLElement} line
 * @param {() => Promise<unknown>} work
 */
export async function reporting(line, work) {
  try {
    await work();
    line.textContent = "";
  } catch (error) {
    line.textContent = explain(error);
  }
}

/**
 * A button that asks something of the daemon: once for a double click, and not again until the
 * answer has come. With `type: "submit"`, Enter in its form presses it.
 * @param {string} caption
 * @param {() => unknown} work
 * @param {import("./dom.js").Attributes} attributes
 */
export function action(caption, work, attributes = {}) {
  /** @param {MouseEvent} event */
  async function press(event) {
    event.preventDefault();
    if (event.detail > 1 || element.ariaBusy) {
      return;
    }
    announce("");
    element.ariaBusy = "true";
    try {
      await work();
    } catch (error) {
      announce(explain(error));
    }
    element.ariaBusy = null;
  }
  const element = button(caption, press, attributes);
  return element;
}

/**
 * Runs `step` again and again, through outages, until it gives true or the view is left.
 * @param {AbortSignal} signal
 * @param {number} seconds before each step
 * @param {() => Promise<boolean | void>} step
 */
export async function follow(signal, seconds, step) {
  let outage = "";
  for (let done = false; !done;) {
    const pause = Math.max(seconds, outage ? RETRY_SECONDS : 0);
    await new Promise((resolve) => {
      setTimeout(resolve, 1000 * pause);
    });
    let failure = "";
    try {
      done = !signal.aborted && !document.hidden && Boolean(await step());
    } catch (error) {
      failure = explain(error);
    }
    if (signal.aborted) {
      return;
    }
    if (failure !== outage && (failure || words.textContent === outage)) {
      announce(failure);
    }
    outage = failure;
  }
}
