// The plan of an evolution: the forecast, the mesh and its cost, and each code's parameter file.

import { call, json, latest } from "./api.js";
import { card, errorLine, field, fill, h, note, saveFile, select, table } from "./dom.js";
import { action, reporting } from "./errors.js";
import { bytes, number } from "./format.js";
import { keepInAddress } from "./links.js";
import { planPicture, planeOf } from "./plan_picture.js";

const QUALITIES = { standard: "Standard", draft: "Draft", high: "High" };
const VIEWS = { holes: "The holes", waves: "The wave zone", domain: "The whole domain" };
const CODES = {
  einstein_toolkit: "Einstein Toolkit",
  athenak: "AthenaK",
  grchombo: "GRChombo",
  amss_ncku: "AMSS-NCKU",
};

/** @param {string} name such as "lone_hole" */
const inWords = (name) => name.replaceAll("_", " ");

/** @param {Plan} plan */
function runTable(plan) {
  const { cost, wave_zone: zone } = plan;
  const symmetries = plan.symmetries.map(
    (each) => inWords(each.name) + (each.reverses_charge ? " (charges reversed)" : ""),
  );
  return table(
    "measures",
    ["", "Planned"],
    [
      ["Course", `${inWords(plan.course)}, until about t = ${number(plan.duration, 3)}`],
      ["End time", number(plan.end_time)],
      ["Wave zone", `spacing ${number(zone.spacing, 3)}, out to ${number(zone.half_width, 3)}`],
      ["Extraction radii", plan.extraction_radii.map((radius) => number(radius, 4)).join(", ")],
      ["Outer boundary", number(plan.outer_boundary, 4)],
      ["Symmetries", symmetries.join(", ") || "none"],
      ["Points", number(cost.points, 2)],
      ["Memory", bytes(cost.memory_bytes)],
      ["Point updates", number(cost.point_updates, 2)],
    ],
  );
}

/** Down to the error's first digit. @param {number} value @param {number} error */
function withError(value, error) {
  const last = 10 ** Math.floor(Math.log10(error));
  return `${number(last ? last * Math.round(value / last) : value, 7)} ± ${number(error, 1)}`;
}

/** @param {Plan} plan */
function forecastTable({ forecast }) {
  /** @param {string} title @param {object | undefined} part @param {string} name */
  function row(title, part, name) {
    const values = /** @type {Record<string, number>} */ (part ?? {});
    return name in values ? [[title, withError(values[name], values[`${name}_error`])]] : [];
  }
  const { settled = [], remnant, left_out: reasons } = forecast;
  const rows = [
    ...row("Junk energy", forecast, "junk_energy"),
    ...row("Binding energy", forecast, "binding_energy"),
    ...settled.flatMap((hole, k) => [
      ...row(`Settled mass of hole ${k}`, hole, "mass"),
      ...row(`Settled spin of hole ${k}`, hole, "dimensionless_spin"),
    ]),
    ...row("Remnant’s mass", remnant, "mass"),
    ...row("Remnant’s spin", remnant, "dimensionless_spin"),
    ...(remnant?.charge ? row("Remnant’s charge", remnant, "charge") : []),
    ...row("Ringdown frequency", remnant, "ringdown_frequency"),
  ];
  return [
    rows.length > 0 && table("measures", ["", "Forecast"], rows),
    reasons.junk_energy && note(`The junk is not foretold: ${reasons.junk_energy}.`),
    reasons.remnant && note(`No remnant is foretold: ${reasons.remnant}.`),
  ];
}

/** @param {Plan} plan */
const holeTable = ({ holes }) =>
  table(
    "measures",
    ["", "Horizon radius", "Settled radius", "Finest spacing", "Levels"],
    holes.map((hole, k) => [
      `Hole ${k}`,
      ...[hole.horizon_radius, hole.settled_radius, hole.finest_spacing].map((x) => number(x, 3)),
      String(hole.levels),
    ]),
  );

/** @param {Plan} plan @param {string} view */
function figure(plan, view) {
  const around = plan.holes.map((hole) => Math.hypot(...hole.position) + 8 * hole.settled_radius);
  const wide = view === "waves" ? plan.wave_zone.half_width : plan.outer_boundary;
  const reach = view === "holes" ? Math.max(...around) : wide;
  const plane = planeOf(plan).map((axis) => "xyz"[axis]);
  return [
    planPicture(plan, 1.02 * reach),
    note(
      `The ${plane.join("")} plane out to ${number(reach, 3)}. Blue boxes stay, orange ones ` +
        "follow the holes, and the dashed circles are where waves are extracted.",
    ),
  ];
}

/** @param {System} system @param {Route} route */
export function planPanel({ path, holes, horizons }, route) {
  if (!holes.every((_, k) => horizons[k].found)) {
    return card("Plan an evolution", note("There is no plan unless each hole’s horizon is known."));
  }
  const quality = select(QUALITIES, null, { name: "quality" });
  const view = select(VIEWS, null, { name: "view" });
  const code = select(CODES, null, { name: "code" });
  const [line, fileLine] = [errorLine(), errorLine()];
  const [picture, tables] = [0, 1].map(() => h("div", { class: "stack" }));
  const nextSignal = latest(route.signal);
  const query = () => ({ quality: quality.value, throat: route.query.get("throat") ?? undefined });

  async function show() {
    /** @type {Plan} */
    const plan = await json(`${path}/plan`, { query: query(), signal: nextSignal() });
    fill(picture, ...figure(plan, view.value), holeTable(plan));
    fill(tables, ...forecastTable(plan), runTable(plan));
  }

  async function save() {
    const label = route.query.get("label") ?? undefined;
    const options = { query: { ...query(), code: code.value, label }, signal: route.signal };
    const reply = await call(`${path}/plan`, options);
    const [, name] = /"(.*)"/.exec(reply.headers.get("Content-Disposition") ?? "") ?? [];
    saveFile(await reply.blob(), name ?? "run.par");
  }

  const inputs = h(
    "div",
    { class: "fields" },
    field("Quality", quality),
    field("Show", view, "wide"),
    field("Code", code, "wide"),
  );
  keepInAddress(inputs, "plan.", route);
  [quality, view].forEach((list) => list.addEventListener("change", () => reporting(line, show)));
  reporting(line, show);
  const panel = card(
    "Plan an evolution",
    inputs,
    line,
    h("div", { class: "columns" }, picture, tables),
    h(
      "div",
      { class: "actions" },
      action("Save the parameter file", () => reporting(fileLine, save)),
    ),
    fileLine,
  );
  panel.id = "plan";
  return panel;
}
