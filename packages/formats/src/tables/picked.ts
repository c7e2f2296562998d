import { keptNodes, rowSteps, type Axis } from '@paraxial/core';
import { product, type StoredArray } from '../arrays/stored-array.ts';
import { pieceBytes, withFile } from '../binary/file.ts';
import { decodeNumbers, numberBytes, type Numbers } from '../binary/numbers.ts';

/** An axis as it is stored: how many values apart its nodes lie, negative if the last comes first. */
export interface StoredAxis extends Axis {
  readonly distance: number;
}

/**
 * Every `strides`th node, in the order of `axes`. It passes once through the file, in pieces, and
 * reads none that holds no such node.
 */
export function readPicked(
  data: StoredArray['data'],
  axes: readonly StoredAxis[],
  strides: readonly number[],
): Float32Array | Float64Array {
  const nodes = axes.map(({ count }, at) => keptNodes(count, strides[at]));
  const steps = rowSteps(axes.map((axis, at) => ({ ...axis, count: nodes[at].length })));
  const isDouble = data instanceof Float64Array || data.type === 'float64';
  const kept = new (isDouble ? Float64Array : Float32Array)(product(nodes.map((n) => n.length)));
  const walks = axes
    .map(({ count, distance }, at) => {
      const order = distance < 0 ? [...nodes[at].keys()].reverse() : [...nodes[at].keys()];
      const first = distance < 0 ? -distance * (count - 1) : 0;
      const from = order.map((place) => first + distance * nodes[at][place]);
      return { size: Math.abs(distance), from, to: order.map((place) => place * steps[at]) };
    })
    .sort((one, other) => other.size - one.size);
  const walk = (valueAt: (place: number) => number, axis = 0, source = 0, target = 0): void => {
    const { from, to } = walks[axis];
    for (let at = 0; at < from.length; at++) {
      if (axis === walks.length - 1) kept[target + to[at]] = valueAt(source + from[at]);
      else walk(valueAt, axis + 1, source + from[at], target + to[at]);
    }
  };
  if (data instanceof Float64Array) {
    walk((place) => data[place]);
    return kept;
  }
  const [size, total] = [numberBytes[data.type], product(axes.map(({ count }) => count))];
  const most = Math.floor(pieceBytes / size);
  const buffer = Buffer.allocUnsafeSlow(most * size);
  withFile(data.path, (file) => {
    let [first, piece]: [number, Numbers] = [0, new Float32Array(0)];
    walk((place) => {
      if (place < first || place >= first + piece.length) {
        first = place;
        const bytes = buffer.subarray(0, Math.min(most, total - first) * size);
        file.fill(data.start + first * size, bytes);
        piece = decodeNumbers(bytes, data.type, data.byteOrder);
      }
      return piece[place - first];
    });
  });
  return kept;
}
