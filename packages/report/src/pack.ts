import {
  columnValues,
  everyNth,
  keptNodes,
  nodeCount,
  rowSteps,
  stridesFor,
  thinningInWords,
  valuesAt,
  type Axis,
  type Medium,
  type Samples,
} from '@paraxial/core';
import type { Companion, Packed } from './content.ts';

/** Of a float32 in base 64. */
export const bytesPerValue = 16 / 3;

/** A table with no more nodes than this keeps double precision, for its costs and estimates. */
const mostDoubles = 5000;

export const bitsFor = (values: Samples | undefined, nodes: number): Packed['bits'] =>
  values instanceof Float64Array && nodes <= mostDoubles ? 64 : 32;

export function packed(values: Samples, bits: Packed['bits'] = 32): Packed {
  const { buffer } = bits === 64 ? new Float64Array(values) : new Float32Array(values);
  return { bits, text: Buffer.from(buffer).toString('base64') };
}

/** For `valuesAt`: the rows of every `strides`th node. */
export function offsetsOf(axes: readonly Axis[], strides: readonly number[]): number[][] {
  const steps = rowSteps(axes);
  return axes.map(({ count }, at) => keptNodes(count, strides[at]).map((node) => node * steps[at]));
}

/** The speed on at most `mostNodes`. Only one level is ever held whole. */
export function packedMedium(
  medium: Medium,
  mostNodes: number,
): { companion: Companion; thinning: string } {
  const { march, lateral } = medium.grid;
  const whole = [march, ...lateral];
  const strides = stridesFor(whole, mostNodes);
  const axes = whole.map((axis, at) => everyNth(axis, strides[at]));
  const [offsets, width] = [offsetsOf(lateral, strides.slice(1)), nodeCount(axes.slice(1))];
  const speeds = new Float32Array(nodeCount(axes));
  keptNodes(march.count, strides[0]).forEach((level, at) =>
    speeds.set(valuesAt(columnValues(medium.slab(level, 1), 'speed'), offsets), at * width),
  );
  return {
    companion: { name: 'velocity', unit: 'm/s', axes, values: packed(speeds) },
    thinning: thinningInWords(whole, strides),
  };
}
