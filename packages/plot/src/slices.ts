import {
  asStore,
  keptNodes,
  rowSteps,
  valuesAt,
  type Axis,
  type Samples,
  type Store,
} from '@paraxial/core';

/** The share of the energy, at each end of an axis, that does not count as occupying it. */
const outlyingShare = 0.02;
/** A plane is empty if it has less than this share of the mean energy of the occupied ones. */
const emptyShare = 0.1;

/**
 * The node at which to cut each axis of a cube: the middle of the part that holds the energy, or
 * the strongest plane if the middle is empty. That shows an impulse response's bowl and ring.
 */
export function chooseCuts(
  cube: Samples | Store<Samples>,
  axes: readonly Axis[],
  scale: number,
): number[] {
  const energies = axes.map(({ count }) => new Float64Array(count));
  const [levels, lines, columns] = energies;
  const [store, buffer] = [asStore(cube), new Float32Array(lines.length * columns.length)];
  for (let level = 0; level < levels.length; level++) {
    const values = store.read(level * buffer.length, buffer.length, buffer);
    for (let line = 0, at = 0; line < lines.length; line++) {
      let sum = 0;
      for (let column = 0; column < columns.length; column++, at++) {
        // Clipped as the picture is, so that a few wild samples do not draw the cuts to them.
        const energy = Math.min(1, (values[at] / scale) ** 2) || 0;
        columns[column] += energy;
        sum += energy;
      }
      levels[level] += sum;
      lines[line] += sum;
    }
  }
  return energies.map(cutOf);
}

function cutOf(energies: Float64Array): number {
  const total = energies.reduce((sum, energy) => sum + energy, 0);
  const outlying = (list: Float64Array): number => {
    let sum = 0;
    return list.findIndex((energy) => (sum += energy) >= outlyingShare * total);
  };
  const [first, last] = [outlying(energies), energies.length - 1 - outlying(energies.toReversed())];
  const middle = Math.round((first + last) / 2);
  if (energies[middle] >= (emptyShare * total) / (last - first + 1)) return middle;
  return energies.reduce((best, energy, node) => (energy > energies[best] ? node : best), 0);
}

/** The plane at one node of an axis, on the other two in their order. */
export function sliceOf(
  values: Store<Samples>,
  axes: readonly Axis[],
  cutAxis: number,
  node: number,
): Float64Array {
  const offsets = rowSteps(axes).map((step, axis) =>
    (axis === cutAxis ? [node] : keptNodes(axes[axis].count, 1)).map((kept) => kept * step),
  );
  return Float64Array.from(valuesAt(values, offsets));
}
