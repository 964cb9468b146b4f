// Fits the track of an evolution, and offers the request with corrected momenta.

import { Refusal, json, latest } from "./api.js";
import { card, copyButton, errorLine, field, fill, h, note, table } from "./dom.js";
import { reporting } from "./errors.js";
import { number } from "./format.js";
import { warningLines } from "./job_status.js";
import { lineChart } from "./line_chart.js";
import { keepInAddress, samplingIn, settings } from "./links.js";
import { solve, solveButton, textOf } from "./submit.js";
import { inPageWords } from "./wording.js";

/** The files last chosen for each solution. @type {Map<string, File[]>} */
const chosenTracks = new Map();

/**
 * @typedef {object} Fit
 * @property {number} from
 * @property {number} to
 * @property {number} orbits
 * @property {number} initial_eccentricity
 * @property {number[]} time
 * @property {number[]} frequency
 * @property {number[]} fitted
 * @property {number[]} trend
 */

/**
 * @typedef {object} Measurement
 * @property {number} eccentricity
 * @property {number} error
 * @property {boolean} corrected
 * @property {string[]} warnings
 * @property {{tangential_momentum: number, radial_momentum: number}} correction
 * @property {SolveRequest} request
 * @property {Fit} fit
 */

/** @param {Fit} fit @param {string} label @param {number[]} frequencies */
const aboutTrend = ({ time, trend }, label, frequencies) => ({
  label,
  points: time.map((x, i) => ({ x, y: (frequencies[i] / trend[i] - 1) / 2 })),
});

/** @param {Measurement} measurement */
function summary({ eccentricity, error, corrected, correction, fit }) {
  const times = `t = ${number(fit.from, 4)} to ${number(fit.to, 4)}`;
  const changes = [
    ["Added to the tangential momentum", number(correction.tangential_momentum, 4)],
    ["Added to the radial momentum", number(correction.radial_momentum, 4)],
  ];
  return table(
    "measures",
    ["", "Measured"],
    [
      ["Eccentricity", `${number(eccentricity, 3)} ± ${number(error, 1)}`],
      ["At t = 0", number(fit.initial_eccentricity, 3)],
      ["Fitted", `${number(fit.orbits, 2)} orbits, ${times}`],
      ...(corrected ? changes : []),
    ],
  );
}

/**
 * The daemon knows files only by their place in the list.
 * @param {unknown} error
 * @param {File[]} files
 */
function withFileName(error, files) {
  return error instanceof Refusal
    ? new Error(error.message.replace(/tracks\[(\d+)]/i, (_, k) => files[Number(k)].name))
    : error;
}

/**
 * "A" becomes "A (corrected)", and that becomes "A (corrected 2)".
 * @param {string} label
 */
function correctedLabel(label) {
  const [, stem, round] = /^(.*) \(corrected(?: (\d+))?\)$/s.exec(label) ?? [];
  return stem ? `${stem} (corrected ${Number(round ?? 1) + 1})` : `${label} (corrected)`;
}

/** @param {Route} route */
function outcomeView({ query, signal, caller }) {
  const label = query.get("label");
  const chart = lineChart("The orbital frequency about its trend, and the fit", signal);
  const outcome = h("div", { class: "stack", hidden: true });

  /** @param {Measurement} measurement */
  function show(measurement) {
    const { fit, corrected } = measurement;
    const request = { ...measurement.request, label: label ? correctedLabel(label) : undefined };
    const text = JSON.stringify(request, null, 2);
    const send = () => solve(request, samplingIn(settings()), signal);
    fill(
      outcome,
      h("div", { class: "columns" }, summary(measurement), chart.element),
      ...warningLines(measurement.warnings.map(inPageWords)),
      corrected &&
        h(
          "div",
          { class: "actions" },
          solveButton(caller, "Solve the corrected request", send),
          copyButton("Copy the corrected request", () => text),
        ),
    ).hidden = false;
    chart.show([aboutTrend(fit, "track", fit.frequency), aboutTrend(fit, "fit", fit.fitted)], {
      x: "t",
      y: "(Ω / trend − 1) / 2",
    });
  }

  return { outcome, show };
}

/** A chooser that holds the files that it last had. @param {string} path the solution's */
function trackChooser(path) {
  const chooser = h("input", { type: "file", multiple: true, name: "tracks" });
  const kept = new DataTransfer();
  chosenTracks.get(path)?.forEach((file) => kept.items.add(file));
  chooser.files = kept.files;
  chooser.addEventListener("change", () => chosenTracks.set(path, [...(chooser.files ?? [])]));
  return chooser;
}

/** @param {System} system @param {Route} route */
export function eccentricityPanel({ path }, route) {
  const chooser = trackChooser(path);
  const from = h("input", { name: "from", inputmode: "decimal", placeholder: "100 M" });
  const to = h("input", { name: "to", inputmode: "decimal", placeholder: "automatic" });
  const line = errorLine();
  const { outcome, show } = outcomeView(route);
  const nextSignal = latest(route.signal);

  async function measure() {
    const files = [...(chooser.files ?? [])];
    const options = {
      method: "POST",
      query: { from: from.value.trim(), to: to.value.trim() },
      signal: nextSignal(),
    };
    outcome.hidden = true;
    if (files.length) {
      const body = JSON.stringify({ tracks: await Promise.all(files.map(textOf)) });
      try {
        show(await json(`${path}/eccentricity`, { ...options, body }));
      } catch (error) {
        throw withFileName(error, files);
      }
    }
  }

  const inputs = h(
    "div",
    { class: "fields" },
    field("Track files", chooser, "wide"),
    field("Fit from t", from),
    field("Fit to t", to),
  );
  keepInAddress(inputs, "fit.", route);
  inputs.addEventListener("change", async () => {
    await reporting(line, measure);
    line.scrollIntoView({ block: "nearest" });
  });
  reporting(line, measure);
  return card(
    "Remove eccentricity",
    note(
      "Evolve this data for two or three orbits, then choose all the files of the punctures’ " +
        "track: a table of t x₀ y₀ z₀ x₁ y₁ z₁, or what the Einstein Toolkit, MAYA, AthenaK, " +
        "GR-Athena++, GRChombo, GRTeclyn, Dendro-GR or AMSS-NCKU wrote.",
    ),
    inputs,
    line,
    outcome,
  );
}
