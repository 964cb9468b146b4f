// Traces the lines of a sampled vector field's components within a plane.
//
// Lines start evenly around each charged hole, in number proportional to its charge. They follow
// the field from a positive hole, and go against it from a negative one.

import { counted } from "./format.js";
import { bilinear } from "./horizon_shape.js";
import { add, distance, norm, scale } from "./vectors.js";

const LINES_OF_STRONGEST = 24;
const FEWEST_LINES = 4;
const MOST_STEPS = 4000;

/** @typedef {{index: number, place: number[], charge: number, radius: number}} Source */

/**
 * It runs along the field. An end is the index of a hole, or null far from the holes, or undefined
 * where the field leaves the plane or vanishes.
 * @typedef {{points: number[][], from?: number | null, to?: number | null}} Line
 */

/** The field's direction in the plane, from the first raster that covers each place. */
class Directions {
  /** @param {import("./sampling.js").Raster[]} rasters of the x, y and z components */
  constructor(rasters) {
    this.layers = rasters.map((raster) => ({
      raster,
      // The size of the field varies by orders of magnitude near a hole, and its direction gently.
      units: Array.from(raster.fields[0], (_, i) => {
        const vector = raster.frame.project(raster.fields.map((field) => field[i]));
        return norm(vector) > 0 ? scale(vector, 1 / norm(vector)) : [0, 0];
      }),
    }));
  }

  /**
   * Undefined beyond the rasters.
   * @param {number[]} place
   */
  at(place) {
    for (const { raster, units } of this.layers) {
      const [across, up] = raster.frame.fractions(place);
      const [column, row] = [across * raster.width - 0.5, up * raster.height - 0.5];
      if (column >= 0 && row >= 0 && column < raster.width - 1 && row < raster.height - 1) {
        const direction = [0, 1].map((k) =>
          bilinear((i, j) => units[i * raster.width + j][k], row, column),
        );
        return { direction, cell: raster.cell };
      }
    }
    return undefined;
  }
}

/**
 * Takes midpoint steps of half a cell.
 * @param {Directions} directions
 * @param {Source[]} sinks
 * @param {number[]} start
 * @param {number} sense 1 along the field, -1 against it
 */
function trace(directions, sinks, start, sense) {
  const points = [start];
  for (let place = start; points.length < MOST_STEPS; points.push(place)) {
    const here = directions.at(place);
    const ahead = here && directions.at(add(place, here.direction, (sense * here.cell) / 4));
    if (!here || !ahead) {
      return { points, end: null };
    }
    const sink = sinks.find((hole) => distance(place, hole.place) < hole.radius);
    if (sink || norm(ahead.direction) < 0.1) {
      return { points, end: sink?.index };
    }
    place = add(place, ahead.direction, (sense * here.cell) / 2 / norm(ahead.direction));
  }
  return { points, end: undefined };
}

/**
 * @param {import("./sampling.js").Raster[]} rasters of one plane, the finest first
 * @param {Hole[]} holes
 * @param {"charge" | "magnetic_charge"} kind
 * @returns {Line[]}
 */
export function fieldLines(rasters, holes, kind) {
  const directions = new Directions(rasters);
  const sources = holes
    .map((hole, index) => {
      const place = rasters[0].frame.project(hole.position);
      const radius = Math.max(hole.radius, 2 * (directions.at(place)?.cell ?? 0));
      return { index, place, radius, charge: hole[kind] };
    })
    .filter((source) => source.charge);
  const strongest = Math.max(...sources.map((source) => Math.abs(source.charge)));

  return sources.flatMap(({ index, place, radius, charge }) => {
    const count = Math.max(
      FEWEST_LINES,
      Math.round((LINES_OF_STRONGEST * Math.abs(charge)) / strongest),
    );
    const sinks = sources.filter((other) => other.charge * charge < 0);
    return Array.from({ length: count }, (_, i) => {
      // Half a step keeps them off the line of centres, which may run into a null of the field.
      const ray = [Math.cos, Math.sin].map((f) => f((2 * Math.PI * (i + 0.5)) / count));
      return trace(directions, sinks, add(place, ray, radius), Math.sign(charge));
    }).flatMap(
      /** @returns {Line[]} */ ({ points, end }) => {
        if (charge > 0) {
          return [{ points, from: index, to: end }];
        }
        // A line that joins two holes is drawn from its positive end.
        return typeof end === "number" ? [] : [{ points: points.reverse(), from: end, to: index }];
      },
    );
  });
}

/**
 * Such as "9 lines from hole 0 to hole 1, 15 lines from hole 0 outwards".
 * @param {Line[]} lines
 */
export function describeLines(lines) {
  const routes = lines
    .filter(({ from, to }) => from !== undefined && to !== undefined)
    .map(
      ({ from, to }) =>
        `from ${from === null ? "outside" : `hole ${from}`} ${
          to === null ? "outwards" : `to hole ${to}`
        }`,
    );
  return [...new Set(routes)]
    .sort()
    .map((route) => `${counted(routes.filter((other) => other === route).length, "line")} ${route}`)
    .join(", ");
}
