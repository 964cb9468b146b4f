// A slice of any field, which the user can move through by pointer or keyboard.

import { latest } from "./api.js";
import { ColourScale } from "./colour_scale.js";
import { button, errorLine, h, note, onThemeChange } from "./dom.js";
import { reporting } from "./errors.js";
import { describeLines, fieldLines } from "./field_lines.js";
import { SYMBOLS } from "./fields.js";
import { number, vector } from "./format.js";
import { Frame } from "./plane.js";
import { Raster } from "./sampling.js";
import { SliceCanvas } from "./slice_canvas.js";
import { SliceControls } from "./slice_controls.js";
import { MIDDLE, SliceProbe } from "./slice_probe.js";
import { ARROWS, add, distance } from "./vectors.js";

const FIELD_CELLS = 400;
const LINE_CELLS = 160;
/** Lines are followed this many default widths out, so that those that come back are whole. */
const LINE_REACH = 8;
/** How far an arrow key moves the picture, and with Shift the mark, as parts of the frame. */
const [PICTURE_STEP, MARK_STEP] = [0.2, 0.02];

/** @type {Record<string, number>} */
const ZOOMS = { "+": 2, "=": 2, "-": 0.5 };

/**
 * @param {System} system
 * @param {SliceControls} controls
 * @param {AbortSignal} signal
 */
async function traceLines(system, controls, signal) {
  const {
    frame,
    lines: { value: kind },
  } = controls;
  if (kind === "none") {
    return [];
  }
  const whole = controls.around(system.holes);
  const center = add(whole.center, frame.orientation.normal, frame.offset - whole.offset);
  const frames = [1, LINE_REACH].map(
    (k) => new Frame(frame.orientation, center, k * whole.halfWidth),
  );
  // A line that leaves a close view needs cells that grow by steps, or it loses its way.
  for (let width = frame.halfWidth; width < whole.halfWidth; width *= LINE_REACH) {
    frames.push(new Frame(frame.orientation, frame.center, width));
  }
  if (
    frame.halfWidth >= whole.halfWidth &&
    distance(frame.center, center) + frame.halfWidth > whole.halfWidth
  ) {
    frames.push(frame);
  }
  const rasters = await Promise.all(
    frames
      .sort((a, b) => a.halfWidth - b.halfWidth)
      .map((each) =>
        new Raster(each, LINE_CELLS).sample(
          system,
          [..."xyz"].map((x) => kind + x),
          signal,
        ),
      ),
  );
  return fieldLines(rasters, system.holes, kind === "E" ? "charge" : "magnetic_charge");
}

/**
 * Many fields diverge inside a horizon, so by default the colours span the values outside.
 * @param {System} system
 * @param {Raster} raster
 * @param {string} scale
 */
function chooseColours({ shapes }, raster, scale) {
  const [values] = raster.fields;
  const masked = values.slice();
  for (const shape of shapes) {
    for (const i of raster.cellsNear(shape.surface.center, shape.reach)) {
      masked[i] = shape.contains(raster.point(i)) ? NaN : masked[i];
    }
  }
  const outside = masked.filter(Number.isFinite);
  const all = values.filter(Number.isFinite);
  const clipped = scale !== "inside" && outside.length > 0 && outside.length < all.length;
  return { colours: new ColourScale(clipped ? outside : all, scale !== "linear"), clipped };
}

/**
 * Lines join holes only in a plane that passes through them.
 * @param {import("./slice_canvas.js").Picture} picture
 * @param {string} kind
 */
function linesCaption({ raster: { frame }, lines, holes }, kind) {
  const name = kind === "E" ? "electric" : "magnetic";
  const missed = holes.flatMap((hole, i) =>
    (kind === "E" ? hole.charge : hole.magnetic_charge) && frame.misses(hole) ? [`hole ${i}`] : [],
  );
  return missed.length
    ? `The plane misses ${new Intl.ListFormat("en").format(missed)}. The lines follow only the ` +
        `part of the ${name} field that lies in the plane, and true field lines leave it.`
    : `The ${name} field within the plane: ${describeLines(lines)}.`;
}

/**
 * @param {import("./slice_canvas.js").Picture} picture
 * @param {boolean} clipped
 * @param {string} kind
 */
function caption(picture, clipped, kind) {
  const { colours, lines, outlines, symbol } = picture;
  const { frame } = picture.raster;
  const [across, up] = [frame.orientation.across, frame.orientation.up].map((axis) =>
    vector(axis.map((part) => Number(part.toFixed(3)))),
  );
  const [a, b] = frame.axisNames;
  return [
    frame.oblique &&
      `The plane is tilted to fit the holes: ${a} runs along ${across}, and ${b} along ${up}.`,
    colours.constant && `${symbol} is ${number(colours.high)} all over this slice.`,
    !colours.constant && clipped && "Colours span the values outside the horizons.",
    colours.stretched && "The scale is not linear.",
    outlines.length > 0 && "Rings are apparent horizons.",
    lines.length > 0 && linesCaption(picture, kind),
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * @param {System} system
 * @param {SliceControls} controls
 * @param {AbortSignal} signal
 */
async function makePicture(system, controls, signal) {
  const {
    frame,
    field: { value: name },
    lines: { value: kind },
    scale: { value: scale },
  } = controls;
  const [raster, lines] = await Promise.all([
    new Raster(frame, FIELD_CELLS).sample(system, [name], signal),
    traceLines(system, controls, signal),
  ]);
  const { colours, clipped } = chooseColours(system, raster, scale);
  const outlines = system.shapes
    .map((shape) => shape.outline(frame))
    .filter((points) => points.length);
  const picture = { symbol: SYMBOLS[name], raster, colours, lines, outlines, holes: system.holes };
  const options = Object.entries(system.sampling).map((pair) => pair.join(" = "));
  const sampled = options.length ? ` Sampled with ${options.join(", ")}.` : "";
  return { picture, text: caption(picture, clipped, kind) + sampled };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {SliceControls} controls
 * @param {SliceProbe} probe
 */
function navigation(canvas, controls, probe) {
  /** The mark becomes the middle, so a tap and "+" lead anywhere. @param {number} factor */
  function zoom(factor) {
    controls.move(probe.fractions ?? MIDDLE, factor);
    probe.fractions &&= MIDDLE;
  }
  canvas.addEventListener("dblclick", () => zoom(2));
  canvas.addEventListener("keydown", (event) => {
    const [arrow, factor] = [ARROWS[event.key], ZOOMS[event.key]];
    if ((!arrow && !factor) || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    event.preventDefault();
    if (factor) {
      zoom(factor);
    } else if (event.shiftKey) {
      probe.shift(arrow.map((part) => part * MARK_STEP));
    } else {
      controls.move(add(MIDDLE, arrow, PICTURE_STEP), 1);
    }
  });
  const { holes } = controls;
  return h(
    "div",
    { class: "actions" },
    button("+", () => zoom(2), { "aria-label": "Zoom in" }),
    button("−", () => zoom(0.5), { "aria-label": "Zoom out" }),
    button("All", () => controls.show(controls.around(holes))),
    ...holes.map(
      (hole, i) =>
        holes.length > 1 && button(`Hole ${i}`, () => controls.show(controls.around([hole]))),
    ),
  );
}

/** @param {System} system @param {Route} route */
export function slicePanel(system, { query, signal }) {
  const canvas = h("canvas", {
    class: "slice",
    width: 800,
    height: 580,
    tabindex: 0,
    role: "img",
    "aria-label": "Slice. Arrow keys move it, or with Shift its mark. Plus and minus zoom.",
    "aria-describedby": "slice-caption",
  });
  const text = Object.assign(note(), { id: "slice-caption" });
  const line = errorLine();
  const nextSignal = latest(signal);
  const controls = new SliceControls(system.holes, query, update);
  /** @type {SliceCanvas | undefined} */
  let drawn;
  const probe = new SliceProbe(canvas, () => drawn);

  function draw(picture = drawn?.picture) {
    if (picture) {
      drawn = new SliceCanvas(canvas, picture);
      drawn.draw();
      probe.show();
    }
  }

  async function update() {
    const own = nextSignal();
    canvas.ariaBusy = "true";
    await reporting(line, async () => {
      const made = await makePicture(system, controls, own);
      own.throwIfAborted();
      text.textContent = made.text;
      draw(made.picture);
    });
    // After a failure the last picture stays dimmed, because it is not what the controls say.
    canvas.ariaBusy = String(own.aborted || Boolean(line.textContent));
  }

  addEventListener("resize", () => draw(), { signal });
  onThemeChange(() => draw(), signal);
  update();
  return h(
    "section",
    { class: "card", "aria-label": "Slice" },
    controls.element,
    line,
    h("div", { class: "picture" }, canvas, probe.mark),
    probe.readout,
    navigation(canvas, controls, probe),
    text,
  );
}
