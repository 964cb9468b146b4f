// Which rectangle of which plane a slice shows.

import { AXES, add, cross, dot, least, norm, scale, unit } from "./vectors.js";

/** Height over width. */
export const ASPECT = 0.75;
const MARGIN_IN_RADII = 7;

/** @typedef {{name: string, across: number[], up: number[], normal: number[]}} Orientation */

/** @type {Record<string, Orientation>} */
const COORDINATE_PLANES = {
  xy: { name: "xy", across: AXES[0], up: AXES[1], normal: AXES[2] },
  xz: { name: "xz", across: AXES[0], up: AXES[2], normal: AXES[1] },
  yz: { name: "yz", across: AXES[1], up: AXES[2], normal: AXES[0] },
};

/**
 * The coordinate plane nearest to this one, tilted into it.
 * @param {number[]} direction
 */
function tilted(direction) {
  const near = least(Object.values(COORDINATE_PLANES), (p) => -Math.abs(dot(p.normal, direction)));
  const normal = scale(unit(direction), Math.sign(dot(near.normal, direction)));
  const across = unit(add(near.across, normal, -dot(near.across, normal)));
  const up = cross(normal, across);
  return { name: near.name, across, up: scale(up, Math.sign(dot(up, near.up))), normal };
}

/**
 * The planes on offer, the best first. A coordinate plane is best if it holds all the holes: that
 * of the orbit, or of a lone hole's spin. Otherwise it is "holes", through the three heaviest.
 * @param {Puncture[]} holes
 * @returns {{best: string, all: Record<string, Orientation>}}
 */
export function orientations(holes) {
  const [first, ...others] = [...holes].sort((a, b) => b.puncture_mass - a.puncture_mass);
  const offsets = others.map((hole) => add(hole.position, first.position, -1));
  const fitting = Object.values(COORDINATE_PLANES).filter((plane) =>
    offsets.every((offset) => Math.abs(dot(offset, plane.normal)) <= 1e-9 * norm(offset)),
  );
  const motions = [
    ...holes.map((hole) => hole.momentum),
    ...(others.length ? [] : [scale(first.spin, 1 / first.puncture_mass)]),
  ];
  if (fitting.length) {
    const best = least(fitting, (plane) =>
      motions.reduce((sum, motion) => sum + Math.abs(dot(motion, plane.normal)), 0),
    );
    return { best: best.name, all: COORDINATE_PLANES };
  }
  const normals = [...offsets, ...motions, ...AXES].map((v) => cross(unit(offsets[0]), unit(v)));
  const normal = normals.find((candidate) => norm(candidate) > 1e-6) ?? AXES[2];
  return { best: "holes", all: { ...COORDINATE_PLANES, holes: tilted(normal) } };
}

/** A rectangle. A point's two coordinates in it are its components along `across` and `up`. */
export class Frame {
  /**
   * @param {Orientation} orientation
   * @param {number[]} center
   * @param {number} halfWidth
   */
  constructor(orientation, center, halfWidth) {
    this.orientation = orientation;
    this.center = center;
    this.halfWidth = halfWidth;
    this.oblique = !Object.values(COORDINATE_PLANES).includes(orientation);
    this.axisNames = [...orientation.name].map((name) => (this.oblique ? `${name}′` : name));
    this.size = [2 * halfWidth, 2 * ASPECT * halfWidth];
    this.corner = add(this.project(center), this.size, -0.5);
    this.offset = dot(center, orientation.normal);
  }

  /** @param {number[]} point */
  project(point) {
    return [dot(point, this.orientation.across), dot(point, this.orientation.up)];
  }

  /** @param {number[]} coordinates */
  place([a, b]) {
    const { across, up, normal } = this.orientation;
    return [0, 1, 2].map((i) => a * across[i] + b * up[i] + this.offset * normal[i]);
  }

  /**
   * Whether the plane passes outside the hole's horizon.
   * @param {Hole} hole
   */
  misses({ position, radius }) {
    return Math.abs(dot(position, this.orientation.normal) - this.offset) > radius;
  }

  /**
   * From 0 to 1 inside the rectangle.
   * @param {number[]} coordinates
   */
  fractions(coordinates) {
    return coordinates.map((value, i) => (value - this.corner[i]) / this.size[i]);
  }

  /** @param {number[]} fractions */
  coordinates(fractions) {
    return fractions.map((fraction, i) => this.corner[i] + fraction * this.size[i]);
  }
}

/**
 * A frame that shows these holes with some room around them.
 * @param {Orientation} orientation
 * @param {Hole[]} holes
 */
export function frameAround(orientation, holes) {
  const heaviest = least(holes, (hole) => -hole.puncture_mass);
  const through = new Frame(orientation, heaviest.position, 1);
  const places = holes.map((hole) => through.project(hole.position));
  const [low, high] = [Math.min, Math.max].map((extreme) =>
    [0, 1].map((i) => extreme(...places.map((place) => place[i]))),
  );
  const margin = MARGIN_IN_RADII * Math.max(...holes.map((hole) => hole.radius));
  const [across, up] = add(high, low, -1).map((span) => Math.max(0.7 * span, span / 2 + margin));
  return new Frame(
    orientation,
    through.place(scale(add(low, high), 0.5)),
    Number(Math.max(across, up / ASPECT).toPrecision(2)),
  );
}
