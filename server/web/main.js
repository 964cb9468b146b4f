// Shows the view that the address names: #/, or jobs, batches or solutions, with or without /ID.

import { batchView, batchesView } from "./batches_view.js";
import { cacheView } from "./cache_view.js";
import { identify, mayRead } from "./caller.js";
import { button, fill, find, h, heading } from "./dom.js";
import { announce, explain } from "./errors.js";
import { jobView } from "./job_view.js";
import { addressEvents } from "./links.js";
import { queueView } from "./queue_view.js";
import { solutionView } from "./solution_view.js";
import { submitView } from "./submit_view.js";
import { askForToken, signOut, storedToken, tokenEvents } from "./token.js";

/** @type {[RegExp, View][]} */
const ROUTES = [
  [/^$/, submitView],
  [/^jobs$/, queueView],
  [/^jobs\/([0-9a-f]+)$/, jobView],
  [/^batches$/, batchesView],
  [/^batches\/([0-9a-f]+)$/, batchView],
  [/^solutions$/, cacheView],
  [/^solutions\/([0-9a-f]+)$/, solutionView],
];

const main = find("main", HTMLElement);
const account = find("#account", HTMLButtonElement);
let leave = new AbortController();
/** @type {string | undefined} */
let shownPath;

/** @param {Caller} caller */
function showAccount({ name, role, needsToken }) {
  account.hidden = !needsToken;
  account.textContent = storedToken() ? `Sign out ${name ?? ""} (${role})` : "Sign in";
}

/** @param {boolean} arriving whether the user has just asked for this view */
function lockedView(arriving) {
  if (arriving && !storedToken()) {
    askForToken();
  }
  return [
    heading(
      "A token is needed",
      storedToken() ? "Yours is a worker’s token, which cannot read." : "Sign in to see this.",
      button("Sign in", () => askForToken(), { class: "primary" }),
    ),
  ];
}

/**
 * @param {string} path
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal
 */
async function build(path, query, signal) {
  const [pattern, view] = ROUTES.find(([candidate]) => candidate.test(path)) ?? [];
  try {
    const caller = await identify(signal);
    signal.throwIfAborted();
    showAccount(caller);
    if (!pattern || !view) {
      throw new Error("There is no such page. Was the link cut short?");
    }
    if (!mayRead(caller) && (path || query.has("job") || query.has("solution"))) {
      return lockedView(path !== shownPath);
    }
    return await view({ id: pattern.exec(path)?.[1] ?? "", query, signal, caller });
  } catch (error) {
    return [
      heading("This cannot be shown", "", button("Try again", show)),
      h("p", { class: "error", role: "alert" }, explain(error)),
    ];
  }
}

/** A list's link leads back to the search that it last had. */
function markNavigation() {
  const [path] = location.hash.replace(/^#\/?/, "").split("?");
  for (const link of document.querySelectorAll("nav a")) {
    const view = link.getAttribute("data-view");
    link.ariaCurrent = view === path.split("/")[0] ? "page" : null;
    if (view && view === path) {
      link.setAttribute("href", location.hash);
    }
  }
}

async function show() {
  leave.abort();
  leave = new AbortController();
  const { signal } = leave;
  announce("");
  const [path, ...query] = location.hash.replace(/^#\/?/, "").split("?");
  const content = await build(path, new URLSearchParams(query.join("?")), signal);
  if (signal.aborted) {
    return;
  }
  const [top, focused] = path === shownPath ? [scrollY, document.activeElement?.id] : [0, ""];
  shownPath = path;
  markNavigation();
  fill(main, ...content);
  document.title = `${main.querySelector("h1")?.textContent} · punctured`;
  scrollTo(0, top);
  const invalid = main.querySelector("[aria-invalid]");
  const target = invalid ?? document.getElementById(focused ?? "");
  (target instanceof HTMLElement ? target : main).focus({ preventScroll: true });
  main.querySelector(".input-error")?.scrollIntoView({ block: "center" });
}

account.addEventListener("click", () => (storedToken() ? signOut() : askForToken()));
addressEvents.addEventListener("change", markNavigation);
tokenEvents.addEventListener("change", show);
addEventListener("hashchange", show);
addEventListener("submit", (event) => {
  if (event.target instanceof Node && main.contains(event.target)) {
    event.preventDefault(); // it would load the page anew
  }
});
show();
