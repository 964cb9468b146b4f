// Shows the view that the address names: #/, or jobs, batches or solutions, with or without /ID.

import { access, explain, json } from "./api.js";
import { batchView, batchesView } from "./batches_view.js";
import { cacheView } from "./cache_view.js";
import { button, fill, find, h, heading } from "./dom.js";
import { jobView } from "./job_view.js";
import { queueView } from "./queue_view.js";
import { solutionView } from "./solution_view.js";
import { submitView } from "./submit_view.js";
import { askForToken, forgetToken, storedToken, tokenEvents } from "./token.js";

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

/**
 * @param {string} path
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal
 */
async function build(path, query, signal) {
  const [pattern, view] = ROUTES.find(([candidate]) => candidate.test(path)) ?? [];
  try {
    if (!pattern || !view) {
      throw new Error("There is no such page. Was the link cut short?");
    }
    return await view({ id: pattern.exec(path)?.[1] ?? "", query, signal });
  } catch (error) {
    return [
      heading("This cannot be shown", "", button("Try again", show)),
      h("p", { class: "error", role: "alert" }, explain(error)),
    ];
  }
}

async function show() {
  leave.abort();
  leave = new AbortController();
  const { signal } = leave;
  const [path, ...query] = location.hash.replace(/^#\/?/, "").split("?");
  const content = await build(path, new URLSearchParams(query.join("?")), signal);
  if (signal.aborted) {
    return;
  }
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.getAttribute("data-view") === path.split("/")[0] ? "page" : null;
  }
  fill(main, ...content);
  document.title = `${main.querySelector("h1")?.textContent} · punctured`;
  scrollTo(0, 0);
  const invalid = main.querySelector("[aria-invalid]");
  (invalid instanceof HTMLElement ? invalid : main).focus({ preventScroll: !invalid });
}

async function showAccount() {
  account.textContent = storedToken() ? "Sign out" : "Sign in";
  account.hidden = !(await access()).tokens_required;
  if (storedToken()) {
    const { caller } = /** @type {Info} */ (await json("v1/info"));
    account.textContent = `Sign out ${caller.name} (${caller.role})`;
  }
}

/** A failure here is the view's to report, since its own calls fail alike. */
function refreshAccount() {
  return showAccount().catch(() => {
    account.textContent = storedToken() ? "Sign out" : "Sign in";
  });
}

account.addEventListener("click", async () => {
  if (storedToken()) {
    forgetToken();
    location.reload();
  } else if ((await askForToken()) && !main.querySelector("form.request")) {
    await show();
  }
});
tokenEvents.addEventListener("change", refreshAccount);
addEventListener("hashchange", show);
refreshAccount();
show();
