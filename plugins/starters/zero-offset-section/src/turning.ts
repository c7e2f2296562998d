import {
  betweenFrames,
  coordinate,
  extremes,
  nodeCount,
  type Axis,
  type MapFrame,
  type Medium,
  type Spectra,
} from 'paraxial/plugin';
import type { Placement } from './positions.ts';

/** A grid, y then x, and its frame. */
export interface Plane {
  readonly axes: readonly Axis[];
  readonly frame?: MapFrame;
}

/** Axes in the model's frame that span a turned cube, with steps that keep its detail. */
export function turnedAxes({ geometry, positions }: Placement, medium: Medium): Axis[] {
  const { axes, frame } = geometry;
  const angle = (((frame?.bearing ?? 90) - (medium.mapFrame?.bearing ?? 90)) * Math.PI) / 180;
  return axes.map((axis, index) => {
    // The reach, along this axis, of the ellipse that touches both Nyquist wavenumbers.
    const wanted =
      1 / Math.hypot(Math.cos(angle) / axis.step, Math.sin(angle) / axes[1 - index].step);
    const model = medium.grid.lateral.find(({ name, count }) => name === axis.name && count > 1);
    // A whole number of steps in each of the model's puts the image on nodes that were computed.
    const parts = model && Math.ceil(model.step / wanted - 0.05);
    const step = model && parts && model.step > 0.6 * wanted ? model.step / parts : wanted;
    const { least, greatest } = extremes(positions[index]);
    const base = model?.origin ?? least;
    const first = Math.floor((least - base) / step + 1e-6);
    const count = Math.ceil((greatest - base) / step - 1e-6) - first + 1;
    return { ...axis, count, step, origin: base + first * step };
  });
}

const radius = 4;
const taps = 2 * radius;
/** The shifts, within one cell, at which the weights are tabulated. */
const shifts = 1024;

function besselI0(value: number): number {
  let sum = 1;
  for (let order = 1, term = 1; order < 20; order++) sum += term *= (value / (2 * order)) ** 2;
  return sum;
}

/**
 * A sinc under a Kaiser window, good to 1.2% at three nodes to a wavelength. A rotation cannot be done
 * one axis at a time, so the cost goes as the square of its length.
 */
function weightTable(): Float64Array {
  const table = new Float64Array((shifts + 1) * taps);
  for (let shift = 0; shift <= shifts; shift++) {
    const weights = Array.from({ length: taps }, (_, tap) => {
      const distance = tap - radius + 1 - shift / shifts;
      const sinc = distance === 0 ? 1 : Math.sin(Math.PI * distance) / (Math.PI * distance);
      return sinc * besselI0(4.2 * Math.sqrt(1 - (distance / radius) ** 2));
    });
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    weights.forEach((weight, tap) => (table[shift * taps + tap] = weight / total));
  }
  return table;
}

/** Returns what interpolates spectra from one plane to another. Beyond the first they are zero. */
export function turner(from: Plane, to: Plane): (spectra: Spectra) => Spectra {
  const [[rows, columns], [y, x]] = [from.axes, to.axes];
  const [sources, targets] = [nodeCount(from.axes), nodeCount(to.axes)];
  const carry = betweenFrames(to.frame, from.frame);
  const weights = weightTable();
  const width = columns.count;

  return ({ real, imaginary }) => {
    const length = (real.length / sources) * targets;
    const result = { real: new Float32Array(length), imaginary: new Float32Array(length) };
    for (let node = 0; node < targets; node++) {
      const point = carry(coordinate(x, node % x.count), coordinate(y, Math.floor(node / x.count)));
      const column = (point[0] - columns.origin) / columns.step;
      const row = (point[1] - rows.origin) / rows.step;
      const left = Math.floor(column) - radius + 1;
      const low = Math.floor(row) - radius + 1;
      const across = taps * Math.round(shifts * (column - Math.floor(column))) - left;
      const up = taps * Math.round(shifts * (row - Math.floor(row))) - low;
      const firstColumn = Math.max(left, 0);
      const endColumn = Math.min(left + taps, width);
      const endRow = Math.min(low + taps, rows.count);
      if (firstColumn >= endColumn) continue;
      for (let start = 0, target = node; start < real.length; start += sources, target += targets) {
        let realSum = 0;
        let imaginarySum = 0;
        for (let line = Math.max(low, 0); line < endRow; line++) {
          const first = start + line * width;
          let realPart = 0;
          let imaginaryPart = 0;
          for (let at = firstColumn; at < endColumn; at++) {
            realPart += weights[across + at] * real[first + at];
            imaginaryPart += weights[across + at] * imaginary[first + at];
          }
          realSum += weights[up + line] * realPart;
          imaginarySum += weights[up + line] * imaginaryPart;
        }
        result.real[target] = realSum;
        result.imaginary[target] = imaginarySum;
      }
    }
    return result;
  };
}
