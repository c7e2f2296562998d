import {
  axisThrough,
  checkResultSize,
  collectSlices,
  columnValues,
  coordinate,
  gridTable,
  type Axis,
  type ComplexArray,
  type Listener,
  type Sounding,
  type Table,
  type TableDescription,
} from 'paraxial/plugin';
import type { Bands } from './bands.ts';
import type { Part } from './parts.ts';

/** The intensity of 400 dB of loss, which stands for silence. */
const faintest = 1e-40;

function lossOf(intensity: number): number {
  return -10 * Math.LOG10E * Math.log(Math.max(intensity, faintest));
}

/** Each writes a sounding's values `stride` apart, from `first` on. */
function writeLoss(pressure: ComplexArray, into: Samples, first: number, stride: number): void {
  const { real, imaginary } = pressure;
  for (let at = 0; at < real.length; at++) {
    into[first + at * stride] = lossOf(real[at] * real[at] + imaginary[at] * imaginary[at]);
  }
}

function writeIntensity(
  pressure: ComplexArray,
  into: Samples,
  first: number,
  stride: number,
): void {
  const { real, imaginary } = pressure;
  for (let at = 0; at < real.length; at++) {
    into[first + at * stride] = real[at] * real[at] + imaginary[at] * imaginary[at];
  }
}

type Samples = Float32Array | Float64Array;

function nodesOf(axis: Axis): Float64Array {
  return new Float64Array(axis.count).map((_, node) => coordinate(axis, node));
}

function described({ name, range, depth, scene }: Part, bands: Bands): TableDescription {
  const { centres, caption } = bands;
  return {
    title: `Transmission loss${caption}`,
    name,
    axes: [
      ...(centres.length > 1 ? [axisThrough('frequency', 'Hz', centres)] : []),
      ...(name === 'field' ? [depth, range] : [range, depth]),
    ],
    columns: [{ name: 'tl', unit: 'dB' }],
    ...(scene && { scene }),
  };
}

/**
 * A partial table has a row for a band, which holds each part's values in turn. A frequency alone
 * gives its own row, of loss. One that shares a band gives intensity, among zeros for the others.
 */
export function lossListener(parts: readonly Part[], bands: Bands): Listener {
  const sizes = parts.map(({ range, depth }) => range.count * depth.count);
  const starts = sizes.map((_, part) => sizes.slice(0, part).reduce((sum, size) => sum + size, 0));
  const rowLength = starts.at(-1)! + sizes.at(-1)!;
  const rows = bands.centres.length;
  checkResultSize(rows * rowLength);
  const members = bands.centres.map(() => 0);
  for (const place of bands.places) members[place]++;
  // Rows are joined in the order of the units, which is that of the bands only without an average.
  const summed = bands.places.some((place, unit) => place !== unit);
  const results = parts.map((part) => described(part, bands));
  const heard = parts.map((_, part) => part).filter((part) => sizes[part] > 0);

  function partial(values: Samples): Table {
    const axes = [values.length / rowLength, rowLength].map((count, axis) => ({
      name: axis === 0 ? 'band' : 'receiver',
      count,
      step: 1,
      origin: 0,
      unit: '',
    }));
    return gridTable({ title: 'Levels', axes, columns: [{ name: 'level', unit: '' }] }, [values]);
  }

  function gather(merged: Samples, part: number): Float32Array {
    const losses = new Float32Array(rows * sizes[part]);
    for (let row = 0; row < rows; row++) {
      const first = row * rowLength + starts[part];
      const values = merged.subarray(first, first + sizes[part]);
      const levels = summed ? values.map((sum) => lossOf(sum / members[row])) : values;
      losses.set(levels, row * sizes[part]);
    }
    return losses;
  }

  return {
    arrays: heard.map((part) => ({
      ranges: nodesOf(parts[part].range),
      depths: nodesOf(parts[part].depth),
    })),
    results,
    merge: summed ? 'sum' : 'concatenate',
    listen({ index }) {
      const values = summed ? new Float64Array(rows * rowLength) : new Float32Array(rowLength);
      const row = summed ? bands.places[index] * rowLength : 0;
      const write = summed ? writeIntensity : writeLoss;
      return collectSlices<Sounding>(
        ({ array, level, pressure }) => {
          const { name, range, depth } = parts[heard[array]];
          const first = row + starts[heard[array]];
          if (name === 'field') write(pressure, values, first + level, range.count);
          else write(pressure, values, first + level * depth.count, 1);
        },
        () => partial(values),
      );
    },
    finish: ([merged]) =>
      results.map((result, part) => gridTable(result, [gather(columnValues(merged), part)])),
  };
}
