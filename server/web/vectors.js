// Arithmetic on vectors of any length.

/**
 * a + factor b.
 * @param {number[]} a
 * @param {number[]} b
 */
export const add = (a, b, factor = 1) => a.map((value, i) => value + factor * b[i]);

/** @param {number[]} a @param {number} factor */
export const scale = (a, factor) => a.map((value) => value * factor);

/** @param {number[]} a @param {number[]} b */
export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** @param {number[]} a */
export const norm = (a) => Math.sqrt(dot(a, a));

/** @param {number[]} a @param {number[]} b */
export const distance = (a, b) => norm(add(a, b, -1));

/** @param {number[]} a */
export const unit = (a) => scale(a, 1 / norm(a));

/** @param {number[]} a @param {number[]} b */
export const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/**
 * The first item with the least `cost`.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => number} cost
 */
export const least = (items, cost) =>
  items.reduce((best, item) => (cost(item) < cost(best) ? item : best));

export const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The direction of each arrow key. @type {Record<string, number[]>} */
export const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
