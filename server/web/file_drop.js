// Takes parameter files, JSON requests and sweeps, chosen or dropped anywhere on the page.

import { Refusal } from "./api.js";
import { button, card, errorLine, fill, h, note } from "./dom.js";
import { announce, explain } from "./errors.js";
import { go } from "./links.js";
import { submitFile, textOf } from "./submit.js";
import { withoutCalls } from "./wording.js";

/** What became of each file. It outlasts the view, so that the user can open one after another. */
const outcomes = h("div", { class: "stack outcomes", role: "status" });

/** How many files have no outcome yet. */
let sending = 0;

/** The present view's taker of files, if it has one. @type {((files: File[]) => void) | null} */
let takeDropped = null;

/**
 * The complaint, with the line that it names.
 * @param {File} file
 * @param {unknown} error
 */
async function complaint(file, error) {
  const problem = error instanceof Refusal ? error.problem : undefined;
  const line = problem?.line && (await textOf(file)).split(/\r\n|\r|\n/)[problem.line - 1];
  return [
    fill(errorLine(), `${file.name}: ${problem ? withoutCalls(problem.detail) : explain(error)}`),
    line ? h("pre", {}, line.trim().slice(0, 300)) : null,
  ];
}

/**
 * One file leads to its job or batch. Several are listed, each with its link or its error. Files
 * that come while others are being sent join their list.
 * @param {File[]} files
 * @param {Limits} limits
 * @param {AbortSignal} signal
 */
async function take(files, limits, signal) {
  const earlier = sending ? [...outcomes.querySelectorAll(".stack")] : [];
  const entries = files.map((file) => h("div", { class: "stack" }, note(`Sending ${file.name}…`)));
  const clear = () => {
    /** @type {HTMLElement | null} */ (document.querySelector(".drop input"))?.focus();
    fill(outcomes);
  };
  const clearing = h("div", {}, button("Clear", clear, { class: "quiet" }));
  const alone = () => outcomes.contains(clearing) && !earlier.length && files.length === 1;
  fill(outcomes, ...earlier, ...entries, clearing);
  signal.addEventListener("abort", () => alone() && fill(outcomes));
  sending += files.length;
  for (const [i, file] of files.entries()) {
    try {
      const href = await submitFile(file, limits, alone());
      fill(entries[i], h("p", {}, h("a", { href }, file.name), " was submitted."));
      if (alone() && !signal.aborted) {
        go(href);
      }
    } catch (error) {
      fill(entries[i], ...(await complaint(file, error)));
      if (signal.aborted || !entries[i].isConnected) {
        announce(entries[i].firstChild?.textContent ?? "");
      }
    }
    sending--;
    outcomes.scrollIntoView({ block: "nearest" });
  }
}

/** @param {Limits} limits @param {AbortSignal} signal */
export function fileDrop(limits, signal) {
  const chooser = h("input", { type: "file", multiple: true, "aria-label": "Files to solve" });
  const element = card(
    "From files",
    note(
      "Drop JSON requests, sweeps as CSV, or parameter files of Cactus, AthenaK, " +
        "GR-Athena++, TwoPuncturesC, GRChombo, GRFolres, GRTeclyn, GRTresna or Dendro-GR. " +
        "They are solved at once.",
    ),
    chooser,
    outcomes,
  );
  element.classList.add("drop");
  const own = (/** @type {File[]} */ files) => files.length && take(files, limits, signal);
  chooser.addEventListener("change", () => {
    own([...(chooser.files ?? [])]);
    chooser.value = "";
  });
  takeDropped = own;
  signal.addEventListener("abort", () => {
    takeDropped = null;
  });
  return element;
}

// Left to itself, the browser would show a dropped file in place of the page.
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  addEventListener(type, (event) => {
    const { target, dataTransfer } = event;
    const onChooser = target instanceof HTMLInputElement && target.type === "file";
    if (!dataTransfer?.types.includes("Files") || (onChooser && !takeDropped)) {
      return;
    }
    event.preventDefault();
    document.querySelector(".drop")?.classList.toggle("over", type === "dragover");
    if (type === "drop" && takeDropped) {
      takeDropped([...dataTransfer.files]);
    } else if (type === "drop") {
      announce("Nothing was sent. Those who may solve can drop files on “New”.");
    }
  });
}
