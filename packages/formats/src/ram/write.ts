import {
  columnValues,
  coordinate,
  describeTable,
  InputError,
  nodeCount,
  type Axis,
  type Table,
  type TableDescription,
} from '@paraxial/core';
import { pieceBytes } from '../binary/file.ts';
import type { Writer } from '../contracts.ts';

/** RAM adds 1e-20 to the modulus of p·√r, so a null reads 400 dB and the spreading. */
function finiteLoss(loss: number, range: number): number {
  return loss >= 400 ? 400 + 10 * Math.log10(range) : loss;
}

/** The range and depth axes, and how far apart their nodes lie among the values. */
function lossAxes(
  { axes, columns, title }: TableDescription,
  fileName: string,
): Record<'range' | 'depth', Axis & { readonly stride: number }> {
  const strided = axes.map((axis, index) => ({
    ...axis,
    stride: axes.slice(index + 1).reduce((product, { count }) => product * count, 1),
  }));
  const [range, depth] = ['range', 'depth'].map((name) =>
    strided.find((axis) => axis.name === name),
  );
  if (!range || !depth || columns[0].name !== 'tl') {
    throw new InputError({
      place: fileName,
      problem: `RAM's files hold transmission loss by range and depth, but the result is "${title}", on the axes ${axes.map(({ name }) => name).join(', ')}`,
      cure: 'Use the imager transmission-loss, or write the result as .csv or .npy.',
    });
  }
  const other = strided.find((axis) => axis !== range && axis !== depth && axis.count > 1);
  if (!other) return { range, depth };
  throw new InputError({
    place: fileName,
    problem: `RAM's files have no ${other.name} axis, but the result has ${other.count} values along it`,
    cure: `Run one ${other.name} at a time, or write the result as .csv or .npy.`,
  });
}

/** A single-precision number as gfortran lists it: nine digits in 17 columns. */
function listed(value: number): string {
  const single = Math.fround(value);
  const size = Math.abs(single);
  if (size !== 0 && (size < 0.1 || size >= 1e9)) {
    const text = single.toExponential(8).replace(/e([-+])(\d)$/, 'e$10$2');
    return text.toUpperCase().padStart(17);
  }
  const digits = single.toPrecision(9);
  return `${(digits.includes('.') ? digits : `${digits}.`).padStart(13)}    `;
}

function* linePieces(result: Table, path: string): Generator<Uint8Array> {
  const { range } = lossAxes(describeTable(result), path);
  const losses = columnValues(result);
  let text = '';
  for (let node = 0; node < range.count; node++) {
    const metres = coordinate(range, node);
    text += `${listed(metres)}${listed(finiteLoss(losses[node], metres))}\n`;
    if (text.length < pieceBytes) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}

/** `tl.line`: a line of text for each range, with the range in metres and the loss in dB. */
export const ramLineWriter: Writer = {
  prefers: 'line',
  check(result, fileName): void {
    const { depth } = lossAxes(result, fileName);
    if (depth.count === 1) return;
    throw new InputError({
      place: fileName,
      problem: `a .line file holds one depth, but the result has ${depth.count}`,
      cure: 'Give the imager one depth, or write the result as .csv.',
    });
  },
  cost: ({ axes }) => ({ file: 30 * nodeCount(axes) }),
  fileNames: (fileName) => [fileName],
  async encode(result, path) {
    ramLineWriter.check(describeTable(result), path);
    return [linePieces(result, path)];
  },
};

function* gridPieces(result: Table, path: string): Generator<Uint8Array> {
  const { range, depth } = lossAxes(describeTable(result), path);
  const losses = columnValues(result);
  const head = Buffer.alloc(12);
  [4, depth.count, 4].forEach((word, index) => head.writeInt32LE(word, 4 * index));
  yield head;
  const payload = 4 * depth.count;
  const most = Math.ceil(pieceBytes / (payload + 8));
  for (let first = 0; first < range.count; first += most) {
    const count = Math.min(most, range.count - first);
    const piece = Buffer.alloc(count * (payload + 8));
    for (let node = first, at = 0; node < first + count; node++) {
      const metres = coordinate(range, node);
      at = piece.writeInt32LE(payload, at);
      for (let row = 0; row < depth.count; row++) {
        const loss = losses[node * range.stride + row * depth.stride];
        at = piece.writeFloatLE(finiteLoss(loss, metres), at);
      }
      at = piece.writeInt32LE(payload, at);
    }
    yield piece;
  }
}

/**
 * `tl.grid`: Fortran records, each between two counts of its bytes, all little-endian. The first
 * holds the number of depths, and each later one the float32 losses at one range.
 */
export const ramGridWriter: Writer = {
  prefers: 'ram-grid',
  check: (result, fileName) => void lossAxes(result, fileName),
  cost: ({ axes }) => ({ file: 4 * nodeCount(axes) }),
  fileNames: (fileName) => [fileName],
  encode: async (result, path) => [gridPieces(result, path)],
};
