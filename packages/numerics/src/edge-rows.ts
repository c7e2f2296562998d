import type { Boundary, ComplexNumber, Field, Slab } from '@paraxial/core';
import { complexVectors, type Block, type Complex } from '@paraxial/simd';

/**
 * The rows at one side in which a boundary changes the second difference. Closures and stretches
 * alike make it
 *
 *     (D y)[j] = (outer·(y[out] − y[j]) + inner·(y[in] − y[j])) / stretch,
 *
 * with y zero beyond the last cell: a symmetric matrix with its rows scaled.
 */
export interface EdgeRows {
  readonly count: number;
  /** For each row from the outermost in, and each row of the field: stretch, outer, inner. */
  readonly weights: Block<Complex>;
  /** Brings the weights up to date with the slab. */
  update(): void;
}

export const weightsPerEdgeRow = 3;

type Write = (edgeRow: number, weight: number, real: number, imaginary: number) => void;

function quotient(top: ComplexNumber, bottom: ComplexNumber): [number, number] {
  const scale = 1 / (bottom.real ** 2 + bottom.imaginary ** 2);
  return [
    scale * (top.real * bottom.real + top.imaginary * bottom.imaginary),
    scale * (top.imaginary * bottom.real - top.real * bottom.imaginary),
  ];
}

/** Returns what writes one frequency's weights, given k·dx at the edge. */
function weightsOf(
  boundary: Boundary,
  count: number,
): (phasePerCell: number, write: Write) => void {
  if (boundary.form === 'stretch') {
    // σ·dx at every half cell, from beyond the outermost node to inside the edge node.
    const damping = Float64Array.from({ length: 2 * count + 1 }, (_, halfCells) => {
      const distance = count - (halfCells + 1) / 2;
      return distance > 0 ? boundary.damping(distance) : 0;
    });
    return (phasePerCell, write) => {
      for (let link = 0; link <= count; link++) {
        const excess = damping[2 * link] / phasePerCell;
        const scale = 1 / (1 + excess * excess);
        if (link > 0) write(link - 1, 2, scale, -excess * scale);
        if (link === count) break;
        write(link, 1, scale, -excess * scale);
        write(link, 0, 1, damping[2 * link + 1] / phasePerCell);
      }
    };
  }
  if (boundary.form === 'periodic') throw new TypeError('a periodic side has no edge rows');
  const zero = { real: 0, imaginary: 0 };
  return (phasePerCell, write) => {
    // A mask works on its own cells, and leaves the scheme to end them with a zero.
    const { edge, neighbour } =
      boundary.form === 'closure'
        ? boundary.outside(phasePerCell)
        : { edge: zero, neighbour: zero };
    const scale = { real: 1 + neighbour.real, imaginary: neighbour.imaginary };
    const leak = {
      real: 1 - edge.real - neighbour.real,
      imaginary: -edge.imaginary - neighbour.imaginary,
    };
    write(0, 0, ...quotient({ real: 1, imaginary: 0 }, scale));
    write(0, 1, ...quotient(leak, scale));
    write(0, 2, 1, 0);
  };
}

export function edgeRows(field: Field, slab: Slab, side: 'low' | 'high'): EdgeRows {
  const [axis] = field.axes;
  const boundary = axis[side];
  const { lanes } = field.workspace;
  const count = boundary.form === 'stretch' ? boundary.cells + 1 : 1;
  const weights = field.workspace.allocate(complexVectors, count * field.rows * weightsPerEdgeRow);
  const { numbers } = weights;
  const writeWeights = weightsOf(boundary, count);
  const rowStride = field.rows * weightsPerEdgeRow * 2 * lanes;

  let [start, lastSlowness] = [0, NaN];
  const write: Write = (edgeRow, weight, real, imaginary) => {
    const at = start + edgeRow * rowStride + weight * 2 * lanes;
    numbers[at] = real;
    numbers[at + lanes] = imaginary;
  };
  const update = (): void => {
    const slowness = slab.slowness.numbers[side === 'low' ? 0 : axis.count - 1];
    if (slowness === lastSlowness) return;
    lastSlowness = slowness;
    const omegas = field.angularFrequencies.numbers;
    for (let index = 0; index < omegas.length; index++) {
      const lane = index % lanes;
      start = (index - lane) * weightsPerEdgeRow * 2 + lane;
      writeWeights(omegas[index] * slowness * axis.interior.step, write);
    }
  };
  return { count, weights, update };
}
