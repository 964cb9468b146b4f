// Draws a slice: the field, its lines, the horizons, the axes and the colour bar.

import { h, themeColour } from "./dom.js";
import { coordinate, number, ticks } from "./format.js";
import { ASPECT } from "./plane.js";
import { add, distance } from "./vectors.js";

/**
 * @typedef {object} Picture
 * @property {string} symbol
 * @property {import("./sampling.js").Raster} raster
 * @property {import("./colour_scale.js").ColourScale} colours
 * @property {import("./field_lines.js").Line[]} lines
 * @property {number[][][]} outlines
 * @property {Hole[]} holes
 */

const TOP = 26;
const BOTTOM = 44;
const BAR_WIDTH = 14;
const UNDEFINED_COLOUR = [128, 128, 128];

/**
 * @param {number} width
 * @param {number} height
 * @param {(index: number) => number[]} colourOf
 */
function bitmap(width, height, colourOf) {
  const image = new ImageData(width, height);
  image.data.fill(255);
  for (let i = 0; i < width * height; i++) {
    const flipped = (height - 1 - Math.floor(i / width)) * width + (i % width);
    image.data.set(colourOf(i), 4 * flipped);
  }
  const canvas = h("canvas", { width, height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

/**
 * One index for each stretch of a line that is in view: where it is clearest of holes and edges.
 * @param {number[]} clearances in pixels, and negative out of view
 */
function arrowPlaces(clearances) {
  const places = [];
  let best = 0;
  for (const [i, clearance] of [...clearances, -1].entries()) {
    if (clearance < 0 && best) {
      places.push(best);
      best = 0;
    } else if (clearance > (best ? clearances[best] : 14)) {
      best = i;
    }
  }
  return places;
}

/** @param {number} value */
const tickText = (value) => number(value, 13);

export class SliceCanvas {
  /** @param {HTMLCanvasElement} canvas @param {Picture} picture */
  constructor(canvas, picture) {
    this.picture = picture;
    this.frame = picture.raster.frame;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.font = `${canvas.clientWidth < 500 ? 11 : 13}px ${getComputedStyle(canvas).fontFamily}`;
    this.pen.font = this.font;
    const widest = (/** @type {number[]} */ values) =>
      Math.max(...values.map((value) => this.pen.measureText(tickText(value)).width));

    const { corner, size } = this.frame;
    this.ticks = [0, 1].map((i) =>
      ticks(corner[i], corner[i] + size[i], canvas.clientWidth < 500 ? 5 : 8),
    );
    this.left = Math.round(28 + Math.max(18, widest(this.ticks[1])));
    const right = 20 + BAR_WIDTH + Math.max(24, widest(picture.colours.ticks()));
    this.width = Math.round(Math.max(50, canvas.clientWidth - this.left - right));
    this.height = Math.round(this.width * ASPECT);
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round((TOP + this.height + BOTTOM) * devicePixelRatio);
  }

  draw() {
    const { pen } = this;
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.font = this.font;
    pen.save();
    pen.beginPath();
    pen.rect(this.left, TOP, this.width, this.height);
    pen.clip();
    this.#drawField();
    this.#drawLines();
    this.#drawOutlines();
    this.#nameHoles();
    pen.restore();
    pen.fillStyle = pen.strokeStyle = themeColour("text");
    this.#drawAxes();
    this.#drawColourBar();
  }

  /**
   * Where a pointer is, from 0 to 1 across the frame; undefined outside.
   * @param {MouseEvent} event
   */
  fractionsAt({ offsetX, offsetY }) {
    const fractions = [(offsetX - this.left) / this.width, 1 - (offsetY - TOP) / this.height];
    return fractions.every((fraction) => fraction >= 0 && fraction < 1) ? fractions : undefined;
  }

  /** @param {number[]} fractions */
  pixelAt([across, up]) {
    return [this.left + across * this.width, TOP + (1 - up) * this.height];
  }

  /** @param {number[]} coordinates */
  #pixel(coordinates) {
    return this.pixelAt(this.frame.fractions(coordinates));
  }

  /** @param {number[][]} pixels */
  #path(pixels) {
    this.pen.beginPath();
    pixels.forEach(([x, y]) => this.pen.lineTo(x, y));
  }

  /**
   * @param {string} text
   * @param {number[]} pixel
   * @param {CanvasTextAlign} textAlign
   * @param {CanvasTextBaseline} textBaseline
   */
  #write(text, [x, y], textAlign, textBaseline) {
    Object.assign(this.pen, { textAlign, textBaseline }).fillText(text, x, y);
  }

  #drawField() {
    const {
      raster: {
        width,
        height,
        fields: [values],
      },
      colours,
    } = this.picture;
    const image = bitmap(width, height, (i) =>
      Number.isNaN(values[i]) ? UNDEFINED_COLOUR : colours.colourAt(colours.place(values[i])),
    );
    this.pen.drawImage(image, this.left, TOP, this.width, this.height);
  }

  #drawLines() {
    const {
      pen,
      picture: { lines, holes, colours },
    } = this;
    pen.fillStyle = pen.strokeStyle = colours.signed
      ? "rgb(20 20 20 / 70%)"
      : "rgb(255 255 255 / 80%)";
    const centers = holes.map((hole) => this.#pixel(this.frame.project(hole.position)));
    const clearance = (/** @type {number[]} */ [x, y]) =>
      Math.min(
        ...centers.map((center) => distance([x, y], center)),
        2 * Math.min(x - this.left, this.left + this.width - x, y - TOP, TOP + this.height - y),
      );
    for (const { points } of lines) {
      const pixels = points.map((point) => this.#pixel(point));
      this.#path(pixels);
      pen.stroke();
      for (const k of arrowPlaces(pixels.map(clearance))) {
        const [dx, dy] = add(pixels[k], pixels[k - 1], -1);
        this.#path(
          [
            [0, 5],
            [2.5, 4.5],
            [-2.5, 4.5],
          ].map(([turn, length]) =>
            add(
              pixels[k],
              [Math.cos, Math.sin].map((f) => f(Math.atan2(dy, dx) + turn)),
              length,
            ),
          ),
        );
        pen.fill();
      }
    }
  }

  #drawOutlines() {
    const { pen } = this;
    for (const outline of this.picture.outlines) {
      this.#path(outline.map((point) => this.#pixel(point)));
      pen.closePath();
      Object.assign(pen, { strokeStyle: "white", lineWidth: 3.5 }).stroke();
      Object.assign(pen, { strokeStyle: "black", lineWidth: 1.5 }).stroke();
    }
  }

  /** A name goes below its hole, or else above, or nowhere if other names are in the way. */
  #nameHoles() {
    const { pen } = this;
    /** @type {{x: number, y: number, half: number}[]} */
    const taken = [];
    this.picture.holes.forEach((hole, index) => {
      const [x, y] = this.#pixel(this.frame.project(hole.position));
      const gap = 17 + (hole.radius * this.width) / this.frame.size[0];
      const sign = hole.charge ? ` (${hole.charge > 0 ? "+" : "−"})` : "";
      const text = `hole ${index}${sign}${this.frame.misses(hole) ? ", off the plane" : ""}`;
      const half = pen.measureText(text).width / 2 + 4;
      pen.fillStyle = "rgb(0 0 0 / 65%)";
      pen.fillRect(x - 1.5, y - 1.5, 3, 3);
      const level = [y + gap, y - gap].find((candidate) =>
        taken.every(
          (other) =>
            Math.abs(other.x - x) > other.half + half || Math.abs(other.y - candidate) > 18,
        ),
      );
      if (level !== undefined) {
        taken.push({ x, y: level, half });
        pen.fillRect(x - half, level - 9, 2 * half, 17);
        pen.fillStyle = "white";
        this.#write(text, [x, level], "center", "middle");
      }
    });
  }

  #drawAxes() {
    const { pen, frame, left, width, height } = this;
    const bottom = TOP + height;
    pen.strokeRect(left, TOP, width, height);
    for (const value of this.ticks[0]) {
      const [x] = this.#pixel([value, 0]);
      pen.fillRect(x - 0.5, bottom, 1, 4);
      this.#write(tickText(value), [x, bottom + 7], "center", "top");
    }
    for (const value of this.ticks[1]) {
      const [, y] = this.#pixel([0, value]);
      pen.fillRect(left - 4, y - 0.5, 4, 1);
      this.#write(tickText(value), [left - 7, y], "right", "middle");
    }
    const normal = [..."xyz"].find((name) => !frame.orientation.name.includes(name));
    const offset = coordinate(frame.offset, this.picture.raster.cell);
    this.#write(
      `${normal}${frame.oblique ? "′" : ""} = ${offset} M`,
      [left, TOP - 7],
      "left",
      "bottom",
    );
    this.#write(
      `${frame.axisNames[0]} / M`,
      [left + width / 2, bottom + BOTTOM - 2],
      "center",
      "bottom",
    );
    pen.save();
    pen.rotate(-Math.PI / 2);
    this.#write(`${frame.axisNames[1]} / M`, [-TOP - height / 2, 2], "center", "top");
    pen.restore();
  }

  #drawColourBar() {
    const {
      pen,
      height,
      picture: { colours, symbol },
    } = this;
    const x = this.left + this.width + 10;
    const bar = bitmap(1, 256, (i) => colours.colourAt(colours.constant ? 0.5 : i / 255));
    pen.drawImage(bar, x, TOP, BAR_WIDTH, height);
    pen.strokeRect(x, TOP, BAR_WIDTH, height);
    for (const value of colours.ticks()) {
      const y = TOP + (1 - colours.place(value)) * height;
      pen.fillRect(x + BAR_WIDTH, y - 0.5, 4, 1);
      this.#write(tickText(value), [x + BAR_WIDTH + 7, y], "left", "middle");
    }
    const room = pen.canvas.clientWidth - pen.measureText(symbol).width;
    this.#write(symbol, [Math.min(x + 2, room), TOP - 7], "left", "bottom");
  }
}
