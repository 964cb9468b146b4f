// Maps a field's values to colours.
//
// Fields change fast near a hole and slowly over most of a picture. So the scale is stretched, by
// an inverse hyperbolic sine, around the value that the field tends to far away.

import { ticks } from "./format.js";

/** Nine stops of the viridis map, which is in the public domain. */
const SEQUENTIAL = [
  [68, 1, 84],
  [71, 45, 123],
  [59, 82, 139],
  [44, 114, 142],
  [33, 145, 140],
  [40, 174, 128],
  [94, 201, 98],
  [173, 220, 48],
  [253, 231, 37],
];
const DIVERGING = [
  [20, 60, 130],
  [58, 125, 190],
  [160, 200, 228],
  [247, 247, 245],
  [245, 180, 150],
  [210, 85, 65],
  [125, 15, 35],
];

/** How far along the scale, from its base, a stretch brings the median value. */
const MEDIAN_PLACE = 0.25;

/**
 * The width of asinh's linear part that does so.
 * @param {number} median
 * @param {number} reach
 */
function stretchFor(median, reach) {
  let width = reach;
  while (
    width > 1e-6 * reach &&
    Math.asinh(median / width) < MEDIAN_PLACE * Math.asinh(reach / width)
  ) {
    width /= 1.3;
  }
  return width < reach ? width : Infinity;
}

export class ColourScale {
  /** @param {Float64Array} values finite, and at least one @param {boolean} stretched */
  constructor(values, stretched) {
    const sorted = values.slice().sort();
    const [least, median, most] = [0, 0.5, 1].map(
      (f) => sorted[Math.floor(f * (sorted.length - 1))],
    );
    const size = Math.max(-least, most);
    this.constant = most - least <= 1e-13 * size;
    this.signed = Math.min(-least, most) > 1e-6 * size || size === 0;
    this.low = this.signed ? -size : least;
    this.high = this.signed ? size : most;
    this.base = this.signed ? 0 : median - least < most - median ? least : most;
    const offsets = sorted.map((value) => Math.abs(value - this.base)).sort();
    this.width =
      stretched && !this.constant
        ? stretchFor(offsets[offsets.length >> 1], offsets[offsets.length - 1])
        : Infinity;
    this.ends = [this.#warp(this.low), this.#warp(this.high)];
  }

  get stretched() {
    return this.width < Infinity;
  }

  /** @param {number} value */
  #warp(value) {
    return this.stretched ? Math.asinh((value - this.base) / this.width) : value;
  }

  /**
   * From 0 to 1 along the colour bar.
   * @param {number} value
   */
  place(value) {
    const place = (this.#warp(value) - this.ends[0]) / (this.ends[1] - this.ends[0]);
    return this.constant ? 0.5 : Math.min(1, Math.max(0, place));
  }

  /**
   * Red, green and blue.
   * @param {number} place
   */
  colourAt(place) {
    const stops = this.signed ? DIVERGING : SEQUENTIAL;
    const position = place * (stops.length - 1);
    const i = Math.min(Math.floor(position), stops.length - 2);
    return stops[i].map((channel, k) => channel + (position - i) * (stops[i + 1][k] - channel));
  }

  /** Round values, about evenly spread along the bar. */
  ticks() {
    if (this.constant) {
      return [this.high];
    }
    if (!this.stretched) {
      return ticks(this.low, this.high, 9);
    }
    const valueAt = (/** @type {number} */ place) =>
      this.base + this.width * Math.sinh(this.ends[0] + place * (this.ends[1] - this.ends[0]));
    return [0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95].map((place) => {
      const [low, high] = [valueAt(place - 0.04), valueAt(place + 0.04)];
      const candidates = [1, 2, 3]
        .map((most) => ticks(low, high, most))
        .find((found) => found.length);
      return candidates?.[place < 0.5 ? candidates.length - 1 : 0] ?? valueAt(place);
    });
  }
}
