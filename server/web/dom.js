// Builds elements. Strings always become text nodes, so users' text is never read as HTML.

/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes false and undefined leave one out
 * @param {...Child} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  return fill(element, ...children);
}

/**
 * @template {Element} Parent
 * @param {Parent} parent
 * @param {...Child} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
  return parent;
}

/**
 * An element of index.html.
 * @template {Element} Type
 * @param {string} selector
 * @param {new () => Type} type
 */
export function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof type)) {
    throw new Error(`the page has no ${selector}`);
  }
  return element;
}

/**
 * @param {Child} text
 * @param {(event: MouseEvent) => unknown} action
 * @param {Attributes} attributes
 */
export function button(text, action, attributes = {}) {
  const element = h("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", action);
  return element;
}

/**
 * @param {Record<string, string>} choices the text for each value
 * @param {string | null | undefined} value the first choice stands in for one that is not offered
 * @param {Attributes} attributes
 */
export function select(choices, value, attributes = {}) {
  return h(
    "select",
    attributes,
    ...Object.entries(choices).map(([key, text]) =>
      h("option", { value: key, selected: key === value }, text),
    ),
  );
}

/**
 * The boxes and lists in `parent` that have a name.
 * @param {HTMLElement} parent
 */
export const namedControls = (parent) =>
  /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([
    ...parent.querySelectorAll("input[name]:not([type=file]), select[name]"),
  ]);

/**
 * @param {Child} caption
 * @param {HTMLElement} control
 * @param {string} span "wide" or "full"
 */
export function field(caption, control, span = "") {
  return h("label", { class: `field ${span}` }, h("span", {}, caption), control);
}

/**
 * @param {string} caption
 * @param {HTMLElement[]} controls
 * @param {string} span
 */
export function fieldRow(caption, controls, span = "") {
  return h(
    "div",
    { class: `field ${span}`, role: "group", "aria-label": caption },
    h("span", {}, caption),
    h("div", { class: "row" }, ...controls),
  );
}

/** @param {string} title @param {...Child} children */
export const card = (title, ...children) =>
  h("section", { class: "card" }, h("h2", {}, title), ...children);

/** @param {...Child} children */
export const note = (...children) => h("p", { class: "note" }, ...children);

/** It is invisible while it is empty. */
export const errorLine = () => h("p", { class: "error", role: "alert" });

/**
 * @param {Child} title
 * @param {Child} subtitle
 * @param {...Child} actions
 */
export const heading = (title, subtitle, ...actions) =>
  h(
    "div",
    { class: "heading" },
    h("div", {}, h("h1", {}, title), note(subtitle)),
    h("div", { class: "actions" }, ...actions),
  );

/**
 * The first cell of each row is its heading.
 * @param {"list" | "measures"} kind
 * @param {string[]} columns
 * @param {Child[][]} rows
 * @param {string[]} ids of the rows
 */
export function table(kind, columns, rows, ids = []) {
  const body = rows.map(([first, ...cells], index) =>
    h(
      "tr",
      { id: ids[index] },
      h("th", { scope: "row" }, first),
      ...cells.map((cell, i) => h("td", { "data-column": columns[i + 1] }, cell)),
    ),
  );
  return h(
    "div",
    { class: "scroll" },
    h(
      "table",
      { class: kind },
      h("thead", {}, h("tr", {}, ...columns.map((column) => h("th", { scope: "col" }, column)))),
      h("tbody", {}, ...body),
    ),
  );
}

/** @param {Blob} content @param {string} name */
export function saveFile(content, name) {
  const address = URL.createObjectURL(content);
  h("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}

/** @param {string} text */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // There is no clipboard object over plain HTTP, except on localhost.
    const focused = document.activeElement;
    const area = document.body.appendChild(h("textarea", {}, text));
    area.select();
    const copied = document.execCommand("copy");
    area.remove();
    if (focused instanceof HTMLElement) {
      focused.focus();
    }
    return copied;
  }
}

/**
 * @param {string} caption
 * @param {() => string | undefined | Promise<string | undefined>} source undefined copies nothing
 */
export function copyButton(caption, source) {
  const element = button(
    caption,
    async () => {
      const text = await source();
      if (text !== undefined) {
        element.textContent = (await copy(text)) ? "Copied" : "The browser refused to copy";
        setTimeout(() => {
          element.textContent = caption;
        }, 1500);
      }
    },
    { "aria-live": "polite" },
  );
  return element;
}

/**
 * The present value of one of the style sheet's colours.
 * @param {string} name
 */
export const themeColour = (name) =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** @param {() => void} redraw @param {AbortSignal} signal */
export function onThemeChange(redraw, signal) {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw, { signal });
}
