// Numbers and times as text, and back.

/**
 * With a true minus sign, and no trailing zeros.
 * @param {number} value
 */
export function number(value, digits = 6) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-3 && size < 1e6);
  return (plain ? String(rounded) : rounded.toExponential().replace("+", "")).replaceAll("-", "−");
}

/**
 * Only the digits that the error leaves certain, so that round-off shows as 0.
 * @param {number} value
 * @param {number} error relative to `scale`
 */
export function measured(value, error, scale = Math.abs(value)) {
  const precision = Math.min(Math.max(error, 1e-10), 1e-2);
  const quantum = 10 ** Math.ceil(Math.log10(precision * scale));
  const rounded = quantum ? Math.round(value / quantum) * quantum : value;
  const decimal = Math.abs(rounded) >= 1e-3 && quantum < 1 && error > 0;
  return decimal
    ? rounded.toFixed(-Math.round(Math.log10(quantum))).replace("-", "−")
    : number(rounded, 11);
}

/**
 * With enough digits to tell it from a coordinate that is `step` away.
 * @param {number} value
 * @param {number} step
 */
export function coordinate(value, step) {
  const quantum = 10 ** (Math.floor(Math.log10(step)) - 1);
  return number(Math.round(value / quantum) * quantum, 15);
}

/** @param {number} error */
export const estimate = (error) => (error ? error.toExponential(1).replace("-", "−") : "0");

/** @param {number[]} values */
export const vector = (values, digits = 6) =>
  `(${values.map((value) => number(value, digits)).join(", ")})`;

/**
 * NaN unless all of the text is one number.
 * @param {string} text
 */
export function parseNumber(text) {
  const plain = text.trim().replaceAll("−", "-").replace(/d/i, "e");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

/** @param {number} count */
export function bytes(count) {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(count, 1)) / 3));
  return `${number(count / 1000 ** power, 3)} ${["bytes", "kB", "MB", "GB", "TB"][power]}`;
}

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} time as the daemon writes it */
export const when = (time) =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/**
 * Round values from `low` to `high`.
 * @param {number} low
 * @param {number} high
 */
export function ticks(low, high, most = 8) {
  const decade = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = decade * ([1, 2, 5].find((k) => (high - low) / (k * decade) <= most) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}
