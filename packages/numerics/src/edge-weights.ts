import type { Boundary, Closure, ComplexNumber, Field, Stretch } from '@paraxial/core';
import { realScalars, type Block, type Complex } from '@paraxial/simd';

/** The weights of an edge row, in this order: stretch, outer link, inner link. */
export const weightsPerRow = 3;

/** Where one side's weights go. Its rows count from the outermost in. */
export interface WeightStore {
  readonly weights: Block<Complex>;
  /** The side's first weight for the first row of the field, and the distance to the next row's. */
  readonly first: number;
  readonly stride: number;
}

/** How many rows of the second difference a boundary changes. */
export function edgeRowCount(boundary: Boundary): number {
  return boundary.form === 'stretch' ? boundary.cells + 1 : 1;
}

/** Takes k·dx/ω at the edge, in seconds, and writes the weights of every frequency. */
export type WeightWriter = (cellTime: number) => void;

function stretchWriter(boundary: Stretch, field: Field, store: WeightStore): WeightWriter {
  const rows = edgeRowCount(boundary);
  // σ·dx at every half cell, from beyond the outermost node to inside the edge node.
  const dampings = field.workspace.table(
    realScalars,
    Array.from({ length: 2 * rows + 1 }, (_, halfCells) => {
      const distance = rows - (halfCells + 1) / 2;
      return distance > 0 ? boundary.damping(distance) : 0;
    }),
  );
  return field.workspace.kernel(['number'], (k, cellTime) => {
    const [omega, start] = [
      k.cursor(field.angularFrequencies),
      k.cursor(store.weights, store.first),
    ];
    k.repeat(field.rows, [omega], () => {
      const [damping, weight] = [k.cursor(dampings), start.fork()];
      const stretchAt = (halfCells: number): Complex =>
        k.complex(1, damping.load(halfCells).over(omega.load().times(cellTime)));
      k.repeat(rows, [], () => {
        weight.store(stretchAt(1), 0);
        weight.store(k.complex(1).over(stretchAt(0)), 1);
        weight.store(k.complex(1).over(stretchAt(2)), 2);
        damping.advance(2);
        weight.advance(weightsPerRow);
      });
      start.advance(store.stride);
    });
  });
}

/** With the outside value a·y[edge] + b·y[inside], the stretch is 1/(1 + b) and the outer link (1 − a − b)/(1 + b). */
function closureWriter(
  outside: Closure['outside'],
  field: Field,
  store: WeightStore,
): WeightWriter {
  const { lanes } = field.workspace;
  const { numbers } = store.weights;
  return (cellTime) =>
    field.angularFrequencies.numbers.forEach((omega, index) => {
      const { edge: a, neighbour: b } = outside(omega * cellTime);
      const size = (1 + b.real) ** 2 + b.imaginary ** 2;
      const [real, imaginary] = [(1 + b.real) / size, -b.imaginary / size];
      const [leakReal, leakImaginary] = [1 - a.real - b.real, -a.imaginary - b.imaginary];
      const at =
        2 * lanes * (store.first + Math.floor(index / lanes) * store.stride) + (index % lanes);
      numbers[at] = real;
      numbers[at + lanes] = imaginary;
      numbers[at + 2 * lanes] = leakReal * real - leakImaginary * imaginary;
      numbers[at + 3 * lanes] = leakReal * imaginary + leakImaginary * real;
      numbers[at + 4 * lanes] = 1;
    });
}

const zero: ComplexNumber = { real: 0, imaginary: 0 };

export function weightWriter(boundary: Boundary, field: Field, store: WeightStore): WeightWriter {
  if (boundary.form === 'stretch') return stretchWriter(boundary, field, store);
  if (boundary.form === 'closure') return closureWriter((h) => boundary.outside(h), field, store);
  if (boundary.form !== 'mask') throw new TypeError(`a ${boundary.form} side has no edge rows`);
  // A mask works on its own cells, and leaves the scheme to end them with a zero.
  return closureWriter(() => ({ edge: zero, neighbour: zero }), field, store);
}
