// Takes a parameter file, a JSON request or a sweep, chosen or dropped anywhere on the page.

import { Refusal, explain } from "./api.js";
import { card, errorLine, fill, h, note } from "./dom.js";

/** @param {File} file */
export async function textOf(file) {
  const content = new Uint8Array(await file.arrayBuffer());
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[content[0]] ?? "utf-8";
  return new TextDecoder(encoding).decode(content);
}

/**
 * The line that the daemon complains of.
 * @param {File} file
 * @param {number} number
 */
async function quote(file, number) {
  const line = (await textOf(file)).split(/\r\n|\r|\n/)[number - 1];
  return line ? h("pre", {}, line.trim().slice(0, 300)) : null;
}

/** @param {(file: File) => Promise<void>} submit @param {AbortSignal} signal */
export function fileDrop(submit, signal) {
  const chooser = h("input", { type: "file", "aria-label": "Parameter file or JSON request" });
  const outcome = h("div", { class: "stack", hidden: true });
  const element = card(
    "From a file",
    note(
      "Drop a JSON request, a sweep as CSV, or the parameter file of Cactus, AthenaK, " +
        "GR-Athena++, TwoPuncturesC, GRChombo, GRTeclyn or Dendro-GR. It is solved at once.",
    ),
    chooser,
    outcome,
  );
  element.classList.add("drop");

  /** @param {File | undefined} file */
  async function take(file) {
    outcome.hidden = true;
    try {
      await (file && submit(file));
    } catch (error) {
      const line = error instanceof Refusal ? error.problem.line : undefined;
      fill(
        outcome,
        fill(errorLine(), `${file?.name}: ${explain(error)}`),
        file && line ? await quote(file, line) : null,
      ).hidden = false;
    }
    chooser.value = "";
  }

  chooser.addEventListener("change", () => take(chooser.files?.[0]));
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(
      type,
      (event) => {
        if (event.dataTransfer?.types.includes("Files")) {
          event.preventDefault();
          element.classList.toggle("over", type === "dragover");
          if (type === "drop") {
            take(event.dataTransfer.files[0]);
          }
        }
      },
      { signal },
    );
  }
  return element;
}
