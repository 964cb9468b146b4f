// The settings of a slice: read from a link, changed by the user, and written back to the link.

import { field, h, select } from "./dom.js";
import { FIELD_GROUPS } from "./fields.js";
import { parseNumber } from "./format.js";
import { clearErrors, numberBox, readNumber, showMistake } from "./inputs.js";
import { remember } from "./links.js";
import { Frame, frameAround, orientations } from "./plane.js";
import { add } from "./vectors.js";

const SCALES = { "": "Automatic", linear: "Linear", inside: "Interiors" };

/** @param {string | null} chosen */
function fieldSelect(chosen) {
  return h(
    "select",
    { name: "field" },
    ...Object.entries(FIELD_GROUPS).map(([label, fields]) =>
      h(
        "optgroup",
        { label },
        ...Object.keys(fields).map((name) =>
          h("option", { value: name, selected: name === chosen }, name),
        ),
      ),
    ),
  );
}

/** @param {Hole[]} holes @param {string | null} chosen */
const lineSelect = (holes, chosen) =>
  select(
    {
      ...(holes.some((hole) => hole.charge) && { E: "Electric" }),
      ...(holes.some((hole) => hole.magnetic_charge) && { B: "Magnetic" }),
      none: "None",
    },
    chosen,
    { name: "lines" },
  );

/** @param {number} value */
const short = (value, digits = 13) => String(Number(value.toPrecision(digits)));

/**
 * It has more digits in a closer view.
 * @param {Frame} frame
 */
const offsetText = ({ offset, halfWidth }) =>
  short(
    offset,
    Math.min(15, 6 + Math.max(0, Math.floor(Math.log10(Math.abs(offset) / halfWidth)))),
  );

export class SliceControls {
  /**
   * @param {Hole[]} holes
   * @param {URLSearchParams} query
   * @param {() => void} changed
   */
  constructor(holes, query, changed) {
    const { best, all } = orientations(holes);
    const planes = Object.keys(all).map((name) => [name, name === "holes" ? "Tilted" : name]);
    const asked = query.get("plane") ?? "";
    this.holes = holes;
    this.orientations = all;
    this.changed = changed;
    this.field = fieldSelect(query.get("field"));
    this.plane = select(Object.fromEntries(planes), Object.hasOwn(all, asked) ? asked : best, {
      name: "plane",
    });
    this.lines = lineSelect(holes, query.get("lines"));
    this.scale = select(SCALES, query.get("scale"), { name: "scale" });
    this.offset = numberBox("", { name: "offset" });
    this.element = h(
      "div",
      { class: "fields tight" },
      field("Field", this.field),
      field("Plane", this.plane),
      field("Plane’s offset / M", this.offset),
      field("Field lines", this.lines),
      field("Colour scale", this.scale),
    );

    const [width, ...center] = (query.get("frame") ?? "").split(",").map(parseNumber);
    const linked = width > 0 && center.length === 3 && [width, ...center].every(Number.isFinite);
    this.frame = linked ? new Frame(all[this.plane.value], center, width) : this.around(holes);
    this.offset.value = offsetText(this.frame);
    this.element.addEventListener("change", (event) => {
      try {
        this.#onChange(event.target);
      } catch (error) {
        clearErrors(this.element);
        showMistake(/** @type {import("./inputs.js").Mistake} */ (error));
      }
    });
  }

  /** @param {Hole[]} holes */
  around(holes) {
    return frameAround(this.orientations[this.plane.value], holes);
  }

  /** @param {Frame} frame */
  show(frame) {
    clearErrors(this.element);
    this.frame = frame;
    this.offset.value = offsetText(frame);
    remember({
      field: this.field.value,
      plane: this.plane.value,
      lines: this.lines.value,
      scale: this.scale.value,
      frame: [frame.halfWidth, ...frame.center].map((value) => short(value)),
    });
    this.changed();
  }

  /** @param {number[]} fractions of the frame, for the new centre @param {number} zoom */
  move(fractions, zoom) {
    const { frame } = this;
    const whole = this.around(this.holes).halfWidth;
    const finest = 1e-3 * Math.min(...this.holes.map((hole) => hole.radius));
    this.show(
      new Frame(
        frame.orientation,
        frame.place(frame.coordinates(fractions)),
        Math.min(1e4 * whole, Math.max(finest, frame.halfWidth / zoom)),
      ),
    );
  }

  /** @param {EventTarget | null} control */
  #onChange(control) {
    const { orientation, center, halfWidth, offset } = this.frame;
    const shift = control === this.offset ? (readNumber(this.offset) ?? 0) - offset : 0;
    this.show(
      control === this.plane
        ? this.around(this.holes)
        : new Frame(orientation, add(center, orientation.normal, shift), halfWidth),
    );
  }
}
