import { coordinate, placeOn, rowSteps, shown, type Axis, type Samples } from '@paraxial/core';
import type { Companion, Packed } from '../src/content.ts';

const unpackedBefore = new WeakMap<Packed, Samples>();

export function unpacked(packed: Packed): Samples {
  let values = unpackedBefore.get(packed);
  if (values) return values;
  const text = atob(packed.text);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  values = packed.bits === 64 ? new Float64Array(bytes.buffer) : new Float32Array(bytes.buffer);
  unpackedBefore.set(packed, values);
  return values;
}

export const nearestNode = (axis: Axis, value: number): number => Math.round(placeOn(axis, value));

export const rowAt = (axes: readonly Axis[], nodes: readonly number[]): number =>
  rowSteps(axes).reduce((row, step, at) => row + step * nodes[at], 0);

/** For each of a companion's axes, its node nearest to these nodes of a figure's `axes`. */
export function nodesIn(
  companion: Pick<Companion, 'axes'>,
  axes: readonly Axis[],
  nodes: readonly number[],
): number[] {
  return companion.axes.map((own) => {
    const at = axes.findIndex(({ name }) => name === own.name);
    return at < 0 ? 0 : nearestNode(own, coordinate(axes[at], nodes[at]));
  });
}

export function inWords(value: number, unit: string = '', digits: number = 6): string {
  if (Number.isNaN(value)) return 'none';
  const isExtreme = value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e9);
  const rounded = shown(value, digits);
  const number = isExtreme ? Number(rounded).toExponential() : rounded;
  return `${number.replace('Infinity', '∞').replaceAll('-', '−')} ${unit}`.trim();
}

export function nodeInWords(axis: Axis, node: number): string {
  return (
    axis.labels?.[node] ?? inWords(coordinate(axis, node), axis.unit.replace(/^index$/, ''), 9)
  );
}
