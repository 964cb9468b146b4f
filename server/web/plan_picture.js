// Draws a plan's boxes, extraction spheres and horizons, as seen along an axis.

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...Node} children
 */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

/** Of the planes xy, xz and yz, the first that the holes lie nearest to. @param {Plan} plan */
export function planeOf({ holes }) {
  const depths = [2, 1, 0].map((i) => Math.max(...holes.map((hole) => Math.abs(hole.position[i]))));
  return [
    [0, 1],
    [0, 2],
    [1, 2],
  ][depths.indexOf(Math.min(...depths))];
}

/**
 * The picture runs from −100 to 100, whatever the unit of mass.
 * @param {Plan} plan
 * @param {number} reach the half-width of what is shown
 */
export function planPicture(plan, reach) {
  const [across, up] = planeOf(plan);
  const scale = 100 / reach;
  /** @param {string} kind @param {number[]} center @param {number} radius */
  const circle = (kind, center, radius) =>
    shape("circle", {
      class: kind,
      cx: scale * center[across],
      cy: -scale * center[up],
      r: scale * radius,
    });
  /** @param {PlannedBox} box */
  const square = ({ hole, center, half_width }) =>
    shape("rect", {
      class: hole === null ? "fixed" : "moving",
      x: scale * (center[across] - half_width),
      y: -scale * (center[up] + half_width),
      width: 2 * scale * half_width,
      height: 2 * scale * half_width,
    });
  const boxes = plan.levels.flatMap((level) => level.boxes);
  return shape(
    "svg",
    { class: "boxes", viewBox: "-100 -100 200 200", role: "img", "aria-label": "The mesh’s boxes" },
    ...boxes.filter((box) => box.half_width <= reach).map(square),
    ...plan.extraction_radii.map((radius) => circle("sphere", [0, 0, 0], radius)),
    ...plan.holes.map((hole) => circle("hole", hole.position, hole.horizon_radius)),
  );
}
