// The view for a new request: from a preset, a file, an earlier job or an earlier solution.

import { Refusal, explain, json } from "./api.js";
import { card, copyButton, errorLine, h, heading, note, select } from "./dom.js";
import { fileDrop } from "./file_drop.js";
import { Mistake, clearErrors, showMistake, showProblem } from "./inputs.js";
import { jobLink } from "./links.js";
import { PRESETS } from "./presets.js";
import { RequestForm } from "./request_form.js";
import { solveCalls } from "./snippets.js";

/** A job that ends this soon needs no view of its own. */
const QUICK_SECONDS = 1;

/** @param {BodyInit} body @param {AbortSignal} signal */
export async function submit(body, signal) {
  /** @type {Job} */
  const job = await json("v1/jobs", {
    method: "POST",
    body,
    query: { wait: QUICK_SECONDS },
    signal,
  });
  if (job.error) {
    throw new Refusal(job.error);
  }
  const link = jobLink(job);
  if (link === location.hash) {
    location.reload();
  }
  location.hash = link;
}

/**
 * A file that the daemon refuses as one job because it holds several goes as a batch.
 * @param {File} file
 * @param {AbortSignal} signal
 */
async function submitFile(file, signal) {
  try {
    await submit(file, signal);
  } catch (error) {
    if (!(error instanceof Refusal) || error.problem.field !== "jobs") {
      throw error;
    }
    const query = { results: "false", ...(/\.json$/i.test(file.name) ? {} : { label: file.name }) };
    const batch = await json("v1/batches", { method: "POST", body: file, query, signal });
    location.hash = `#/batches/${batch.id}`;
  }
}

/**
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal
 * @returns {Promise<{request: SolveRequest, problem?: Problem | null} | undefined>}
 */
async function earlier(query, signal) {
  const [kind] = ["job", "solution"].filter((name) => /^[0-9a-f]+$/.test(query.get(name) ?? ""));
  if (!kind) {
    return undefined;
  }
  /** @type {Partial<Job> & {explicit_request?: SolveRequest}} */
  const source = await json(`v1/${kind}s/${query.get(kind)}`, { signal });
  const label = source.label ?? query.get("label") ?? "";
  const request = (query.has("explicit") && source.explicit_request) || source.request;
  return { request: { ...request, label }, problem: source.error };
}

/** @param {RequestForm} inputs @param {AbortSignal} signal */
function solveForm(inputs, signal) {
  const line = errorLine();
  const solve = h("button", { class: "primary" }, "Solve");

  /** @param {unknown} error */
  function complain(error) {
    if (error instanceof Mistake) {
      showMistake(error);
    } else if (!(error instanceof Refusal && showProblem(form, error.problem))) {
      line.textContent = explain(error);
    }
  }

  /** @template Result @param {(request: SolveRequest) => Result} action */
  async function withRequest(action) {
    clearErrors(form);
    line.textContent = "";
    try {
      return await action(inputs.read());
    } catch (error) {
      complain(error);
      return undefined;
    }
  }

  const form = h(
    "form",
    { class: "card request" },
    inputs.element,
    line,
    h(
      "div",
      { class: "actions" },
      solve,
      copyButton("Copy as curl", () => withRequest((request) => solveCalls(request).curl)),
      copyButton("Copy as Python", () => withRequest((request) => solveCalls(request).python)),
    ),
  );
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (solve.ariaBusy !== "true") {
      Object.assign(solve, { ariaBusy: "true", textContent: "Solving…" });
      await withRequest((request) => submit(JSON.stringify(request), signal));
      Object.assign(solve, { ariaBusy: "false", textContent: "Solve" });
    }
  });
  return { form, complain };
}

/** @type {View} */
export async function submitView({ query, signal }) {
  const start = await earlier(query, signal);
  const inputs = new RequestForm();
  const { form, complain } = solveForm(inputs, signal);
  const names = Object.entries(PRESETS).map(([name, request]) => [name, request.label]);
  const presets = select(
    { ...(start && { "": "An earlier request" }), ...Object.fromEntries(names) },
    null,
    { id: "preset", "aria-label": "Preset" },
  );
  const load = () => inputs.load(PRESETS[presets.value] ?? start?.request);
  presets.addEventListener("change", load);
  load();
  if (start?.problem) {
    complain(new Refusal(start.problem));
  }
  return [
    heading("New initial data", "For one to ten charged, spinning, moving black holes."),
    h(
      "div",
      { class: "columns aside" },
      h(
        "div",
        { class: "stack" },
        card(
          "From a preset",
          presets,
          note(
            "It fills in the form. The paper is Bozzola and Paschalidis (2019). It gives no " +
              "separation for its generic binary, and ours has an ADM mass 4% below the paper’s.",
          ),
        ),
        fileDrop((file) => submitFile(file, signal), signal),
      ),
      form,
    ),
  ];
}
