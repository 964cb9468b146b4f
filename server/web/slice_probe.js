// Reads a slice's values: under the mouse, or at a mark placed by a tap, a click or the keys.

import { h } from "./dom.js";
import { coordinate, number } from "./format.js";

export const MIDDLE = [0.5, 0.5];
const HINT = "Point, tap or use Shift and the arrow keys to read a value. Double-click to zoom.";

/** @param {import("./slice_canvas.js").Picture} picture @param {number[]} fractions */
function readOut({ raster, symbol }, [across, up]) {
  const index = Math.floor(up * raster.height) * raster.width + Math.floor(across * raster.width);
  const place = raster.point(index).map((value) => coordinate(value, raster.cell));
  return `${symbol} = ${number(raster.fields[0][index])} at (${place.join(", ")})`;
}

export class SliceProbe {
  mark = h("span", { class: "mark", hidden: true });
  readout = h("p", { class: "note readout", role: "status" }, HINT);

  /** The mark's place, from 0 to 1 across the frame. @type {number[] | undefined} */
  fractions;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => import("./slice_canvas.js").SliceCanvas | undefined} drawn
   */
  constructor(canvas, drawn) {
    this.drawn = drawn;
    canvas.addEventListener("pointermove", (event) => this.show(drawn()?.fractionsAt(event)));
    canvas.addEventListener("pointerleave", () => this.show());
    canvas.addEventListener("click", (event) => this.place(drawn()?.fractionsAt(event)));
    canvas.addEventListener("focus", () => {
      if (canvas.matches(":focus-visible")) {
        this.place(this.fractions ?? MIDDLE);
      }
    });
  }

  /** @param {number[] | undefined} fractions */
  place(fractions) {
    this.fractions = fractions;
    this.show();
  }

  /** @param {number[]} step in fractions of the frame */
  shift(step) {
    const from = this.fractions ?? MIDDLE;
    this.place(from.map((fraction, i) => Math.min(0.999, Math.max(0, fraction + step[i]))));
  }

  /** @param {number[]} [pointed] where to read in place of the mark */
  show(pointed) {
    const [now, fractions] = [this.drawn(), pointed ?? this.fractions];
    this.readout.ariaLive = pointed ? "off" : "polite";
    this.readout.textContent = now && fractions ? readOut(now.picture, fractions) : HINT;
    this.mark.hidden = !now || !this.fractions;
    if (now && this.fractions) {
      const [x, y] = now.pixelAt(this.fractions);
      Object.assign(this.mark.style, { left: `${x}px`, top: `${y}px` });
    }
  }
}
