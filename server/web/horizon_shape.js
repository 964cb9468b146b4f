// What lies inside a horizon, and where a plane cuts it.

import { add, norm } from "./vectors.js";

const OUTLINE_POINTS = 120;

/**
 * Interpolates bilinearly in a table.
 * @param {(row: number, column: number) => number} entry
 * @param {number} row
 * @param {number} column
 */
export function bilinear(entry, row, column) {
  const [i, j] = [Math.floor(row), Math.floor(column)];
  const along = (/** @type {number} */ k) =>
    entry(k, j) + (column - j) * (entry(k, j + 1) - entry(k, j));
  return along(i) + (row - i) * (along(i + 1) - along(i));
}

export class HorizonShape {
  /** @param {Surface} surface */
  constructor(surface) {
    this.surface = surface;
    this.reach = Math.max(...surface.radius.flat());
  }

  /** @param {number[]} point */
  contains(point) {
    const { center, radius } = this.surface;
    const offset = add(point, center, -1);
    if (norm(offset) > this.reach) {
      return false;
    }
    const [x, y, z] = offset;
    const [rows, columns] = [radius.length, radius[0].length];
    return (
      norm(offset) <
      bilinear(
        (i, j) => radius[Math.min(i, rows - 1)][j % columns],
        (Math.atan2(Math.hypot(x, y), z) / Math.PI) * (rows - 1),
        (Math.atan2(y, x) / (2 * Math.PI) + 1) * columns,
      )
    );
  }

  /**
   * In the frame's coordinates; empty if it misses.
   * @param {import("./plane.js").Frame} frame
   */
  outline(frame) {
    const middle = frame.project(this.surface.center);
    const count = this.contains(frame.place(middle)) ? OUTLINE_POINTS : 0;
    return Array.from({ length: count }, (_, i) => {
      const ray = [Math.cos, Math.sin].map((f) => f((2 * Math.PI * i) / count));
      let length = 0;
      for (let step = this.reach / 2; step > 1e-5 * this.reach; step /= 2) {
        length += this.contains(frame.place(add(middle, ray, length + step))) ? step : 0;
      }
      return add(middle, ray, length);
    });
  }
}
