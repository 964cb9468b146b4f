// Inputs for numbers and vectors, each tied to the member of a request that errors name.

import { Refusal } from "./api.js";
import { errorLine, field, fieldRow, h } from "./dom.js";
import { parseNumber } from "./format.js";
import { inPageWords } from "./wording.js";

/**
 * `read` gives undefined for a blank input.
 * @template Value
 * @typedef {{element: HTMLElement, read: () => Value | undefined}} Input
 */

let errorCount = 0;

/** A mistake that the page finds itself, in one input. */
export class Mistake extends Error {
  /** @param {HTMLElement} control @param {string} message */
  constructor(control, message) {
    super(message);
    this.control = control;
  }
}

/** @param {number | string | null | undefined} value @param {import("./dom.js").Attributes} more */
export const numberBox = (value, more = {}) =>
  h("input", { value: value ?? "", autocomplete: "off", spellcheck: "false", ...more });

/** @param {HTMLInputElement} box */
export function readNumber(box) {
  const value = parseNumber(box.value);
  if (box.value.trim() && !Number.isFinite(value)) {
    throw new Mistake(box, `“${box.value}” is not a number. Write it like 0.5 or 1e-3.`);
  }
  return box.value.trim() ? value : undefined;
}

/**
 * Marks `element` as the place for errors in these members.
 * @param {HTMLElement} element
 * @param {...string} members
 */
export function standsFor(element, ...members) {
  element.dataset.members = members.join(" ");
  return element;
}

/**
 * @param {string} member
 * @param {string} caption
 * @param {number | string | null} [value]
 * @returns {Input<number>}
 */
export function numberInput(member, caption, value, placeholder = "0") {
  const shown = value === 0 && placeholder === "0" ? undefined : value;
  const box = numberBox(shown ?? undefined, { name: member, placeholder });
  return { element: standsFor(field(caption, box), member), read: () => readNumber(box) };
}

/**
 * A blank component is 0.
 * @param {string} member
 * @param {string} caption
 * @param {number[]} [value]
 * @returns {Input<number[]>}
 */
export function vectorInput(member, caption, value, components = ["x", "y", "z"]) {
  const boxes = components.map((name, i) =>
    numberBox(value?.[i], {
      name: `${member}[${i}]`,
      placeholder: name,
      "aria-label": `${caption}, ${name}`,
    }),
  );
  return {
    element: standsFor(fieldRow(caption, boxes, "wide"), member),
    read() {
      const parts = boxes.map(readNumber);
      return parts.some((part) => part !== undefined) ? parts.map((part) => part ?? 0) : undefined;
    },
  };
}

/** @param {HTMLElement} form */
export function clearErrors(form) {
  form.querySelector(".input-error")?.remove();
  for (const control of form.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-errormessage");
  }
}

/**
 * A form whose error goes as soon as the user changes an input.
 * @param {string} classes
 * @param {...import("./dom.js").Child} children
 */
export function inputForm(classes, ...children) {
  const form = h("form", { class: classes }, ...children);
  form.addEventListener("input", () => clearErrors(form));
  return form;
}

/**
 * @param {Element} place
 * @param {HTMLElement[]} controls
 * @param {string} message
 * @param {boolean} goes whether to take the user there
 */
function showBeside(place, controls, message, goes) {
  const line = Object.assign(errorLine(), { textContent: message });
  line.id = `input-error-${++errorCount}`;
  line.classList.add("full", "input-error");
  place.after(line);
  place.closest("details")?.setAttribute("open", "");
  for (const control of controls) {
    control.setAttribute("aria-invalid", "true");
    control.setAttribute("aria-errormessage", line.id);
  }
  if (goes) {
    controls[0]?.focus();
    line.scrollIntoView({ block: "nearest" });
  }
}

/** @param {Mistake} mistake */
export function showMistake({ control, message }, goes = true) {
  showBeside(control.closest(".field") ?? control, [control], message, goes);
}

/**
 * Shows the daemon's complaint at the input that it names, or else at that input's hole.
 * @param {HTMLElement} form
 * @param {Problem} problem
 */
function showProblem(form, { field: member = "", detail }) {
  const places = [...form.querySelectorAll("[data-members]")].filter((e) => !e.closest("[hidden]"));
  const [own, near] = [member.replace(/\[\d]$/, ""), member.split(".")[0]].map((name) =>
    places.find((element) => element.getAttribute("data-members")?.split(" ").includes(name)),
  );
  const place = /^punctures\[\d]$/.test(member) ? near : (own ?? near);
  if (place) {
    const text = detail.replace(/^line \d+: /, "");
    const message = inPageWords(own ? text.replace(`${member}: `, "") : text);
    const boxes = [...place.querySelectorAll("input")];
    showBeside(place, boxes.length ? boxes : [...place.querySelectorAll("select")], message, true);
  }
  return Boolean(place);
}

/**
 * @param {HTMLElement} form
 * @param {unknown} error
 * @returns whether the error belongs to an input of the form, and so was shown
 */
export function showAtInput(form, error) {
  if (error instanceof Mistake) {
    showMistake(error);
    return true;
  }
  return error instanceof Refusal && showProblem(form, error.problem);
}
