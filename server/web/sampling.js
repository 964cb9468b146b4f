// Fetches fields at points and over a frame, as npy arrays.

import { call } from "./api.js";
import { ASPECT } from "./plane.js";

const NPY_HEADER_BYTES = 128;

/** @param {number[][]} points */
function npy(points) {
  const description = `{'descr': '<f8', 'fortran_order': False, 'shape': (${points.length}, 3), }`;
  const preamble = [0x93, ..."NUMPY"].map((c) => (typeof c === "string" ? c.charCodeAt(0) : c));
  const start = new Uint8Array([...preamble, 1, 0, NPY_HEADER_BYTES - 10, 0]);
  return new Blob([
    start,
    `${description.padEnd(NPY_HEADER_BYTES - 11)}\n`,
    new Float64Array(points.flat()),
  ]);
}

/**
 * One array for each field.
 * @param {Response} reply
 * @param {number} fields
 */
async function readFields(reply, fields) {
  const buffer = await reply.arrayBuffer();
  const values = new Float64Array(buffer, 10 + new DataView(buffer).getUint16(8, true));
  const length = values.length / fields;
  return Array.from({ length: fields }, (_, i) => values.subarray(i * length, (i + 1) * length));
}

/**
 * @param {System} system
 * @param {number[][]} points
 * @param {string[]} fields
 * @param {AbortSignal} signal
 */
export async function samplePoints({ path, sampling }, points, fields, signal) {
  const options = { method: "POST", query: { ...sampling, fields }, body: npy(points), signal };
  return readFields(await call(`${path}/points`, options), fields.length);
}

/** Fields at the centres of a frame's square cells, row by row from the bottom. */
export class Raster {
  /** @type {Float64Array[]} */
  fields = [];

  /** @param {import("./plane.js").Frame} frame @param {number} width in cells */
  constructor(frame, width) {
    this.frame = frame;
    this.width = width;
    this.height = Math.round(width * ASPECT);
    this.cell = frame.size[0] / width;
  }

  /**
   * The point in space of one cell.
   * @param {number} index
   */
  point(index) {
    const [column, row] = [index % this.width, Math.floor(index / this.width)];
    return this.frame.place(
      this.frame.coordinates([(column + 0.5) / this.width, (row + 0.5) / this.height]),
    );
  }

  /**
   * The indices of a square of cells around a point.
   * @param {number[]} point
   * @param {number} reach
   */
  *cellsNear(point, reach) {
    const [across, up] = this.frame.fractions(this.frame.project(point));
    const [columns, rows] = [
      [across, this.width],
      [up, this.height],
    ].map(([fraction, count]) => [
      Math.max(0, Math.floor(fraction * count - reach / this.cell)),
      Math.min(count, fraction * count + reach / this.cell),
    ]);
    for (let row = rows[0]; row < rows[1]; row++) {
      for (let column = columns[0]; column < columns[1]; column++) {
        yield row * this.width + column;
      }
    }
  }

  /**
   * @param {System} system
   * @param {string[]} fields
   * @param {AbortSignal} signal
   */
  async sample(system, fields, signal) {
    if (this.frame.oblique) {
      const points = Array.from({ length: this.width * this.height }, (_, i) => this.point(i));
      this.fields = await samplePoints(system, points, fields, signal);
      return this;
    }
    const { across, up } = this.frame.orientation;
    const shape = [0, 1, 2].map((i) => across[i] * this.width + up[i] * this.height || 1);
    const query = {
      ...system.sampling,
      origin: this.point(0),
      spacing: this.cell,
      shape,
      fields,
      format: "npy",
    };
    this.fields = await readFields(
      await call(`${system.path}/grid`, { query, signal }),
      fields.length,
    );
    return this;
  }
}
