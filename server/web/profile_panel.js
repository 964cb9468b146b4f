// The correction u along three lines parallel to the axes.

import { latest } from "./api.js";
import { card, errorLine, field, h, note, select } from "./dom.js";
import { reporting } from "./errors.js";
import { lineChart } from "./line_chart.js";
import { keepInAddress } from "./links.js";
import { samplePoints } from "./sampling.js";
import { AXES, add, distance, dot, norm } from "./vectors.js";

const ORIGIN = [0, 0, 0];

/**
 * Even steps, and finer ones where the line passes a hole.
 * @param {Hole[]} holes
 * @param {number[]} start
 * @param {number[]} axis
 */
function offsetsAlong(holes, start, axis) {
  const reach = Math.max(
    ...holes.map((hole) => 1.5 * distance(hole.position, start) + 12 * hole.radius),
  );
  const spread = Array.from({ length: 201 }, (_, i) => i / 100 - 1);
  const near = holes.flatMap(({ position, radius }) =>
    spread.map((t) => dot(add(position, start, -1), axis) + (radius * Math.sinh(4 * t)) / 3),
  );
  return [...spread.map((t) => t * reach), ...near].sort((a, b) => a - b);
}

/**
 * @param {System} system
 * @param {number[]} start
 * @param {AbortSignal} signal
 */
function profiles(system, start, signal) {
  return Promise.all(
    AXES.map(async (axis, k) => {
      const offsets = offsetsAlong(system.holes, start, axis);
      const places = offsets.map((offset) => add(start, axis, offset));
      const [u] = await samplePoints(system, places, ["u"], signal);
      const points = offsets.map((x, i) => ({
        x,
        y: u[i],
        faint: system.shapes.some((shape) => shape.contains(places[i])),
      }));
      return { label: `along ${"xyz"[k]}`, points };
    }),
  );
}

/** @param {System} system @param {Route} route */
export function profilePanel(system, route) {
  const { signal } = route;
  const { holes } = system;
  const onAnAxis = holes.some(({ position, radius }) =>
    AXES.some((axis) => norm(add(position, axis, -dot(position, axis))) < radius),
  );
  const through = select(
    {
      origin: "The origin",
      ...Object.fromEntries(holes.map((_, i) => [`hole ${i}`, `Hole ${i}`])),
    },
    onAnAxis ? "origin" : "hole 0",
    { name: "through" },
  );
  const chart = lineChart("u along lines parallel to the x, y and z axes", signal);
  const line = errorLine();
  const nextSignal = latest(signal);

  const update = () =>
    reporting(line, async () => {
      const hole = holes[through.selectedIndex - 1];
      chart.show(await profiles(system, hole?.position ?? ORIGIN, nextSignal()), {
        x: hole ? `Offset from ${through.value} / M` : "x, y or z / M",
        y: "u",
      });
    });
  const choice = h("div", { class: "fields" }, field("Through", through));
  keepInAddress(choice, "", route);
  through.addEventListener("change", update);
  update();
  return card(
    "The correction u along the axes",
    chart.element,
    line,
    choice,
    note(
      "u is the part of the conformal factor that is solved for. Lines are pale inside a horizon.",
    ),
  );
}
