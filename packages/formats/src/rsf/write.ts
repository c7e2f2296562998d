import {
  columnStore,
  describeTable,
  InputError,
  nodeCount,
  valuesInBand,
  type Axis,
  type Samples,
  type Store,
  type TableDescription,
} from '@paraxial/core';
import { pieceBytes } from '../binary/file.ts';
import { float32Bytes } from '../binary/numbers.ts';
import { columnReader, float32Pieces } from '../binary/pieces.ts';
import type { Writer } from '../contracts.ts';
import { requireEvenAxes } from '../geometry/even-axes.ts';
import { oneLine } from '../text/decode.ts';
import { frameAssignments } from './frame.ts';
import { endOfHeader, mostAxes } from './header.ts';

/** RSF has no escape for a quote, and Madagascar reads lines of under 1024 bytes. */
function quoted(text: string): string {
  return `"${[...oneLine(text).replaceAll('"', "'")].slice(0, 200).join('')}"`;
}

function headerText(description: TableDescription, fastestFirst: readonly Axis[]): string {
  const { title, columns, mapFrame } = description;
  const lines = [
    ...fastestFirst.flatMap(({ count, step, origin, name, unit }, index) => {
      const number = index + 1;
      return [
        `n${number}=${count} d${number}=${step} o${number}=${origin}`,
        `label${number}=${quoted(name)}`,
        `unit${number}=${quoted(unit)}`,
      ];
    }),
    `title=${quoted(title)}`,
    `label=${quoted(columns[0].name)}`,
    `unit=${quoted(columns[0].unit)}`,
    ...(mapFrame ? frameAssignments(mapFrame) : []),
    'data_format="native_float" esize=4',
    'in="stdin"',
  ];
  return `paraxial\n${lines.map((line) => `\t${line}\n`).join('')}\n${endOfHeader}`;
}

function* columnPieces(values: Store<Samples>, rows: number): Generator<Uint8Array> {
  const width = values.length / rows;
  const most = Math.ceil(pieceBytes / (4 * rows));
  const takeColumns = columnReader(
    values,
    new Int32Array(width).map((_, column) => column),
  );
  for (let first = 0; first < width; first += most) {
    const count = Math.min(most, width - first);
    const into = new Float32Array(count * rows);
    takeColumns(count, { into, offset: 0, stride: rows });
    yield float32Bytes(into);
  }
}

function* pieces(description: TableDescription, values: Store<Samples>): Generator<Uint8Array> {
  const [slowest, ...others] = description.axes;
  // Madagascar's programs expect depth or time along n1.
  const vertical = ['z', 'depth', 't'].includes(slowest.name);
  const axes = vertical ? [slowest, ...others.reverse()] : description.axes.toReversed();
  yield Buffer.from(headerText(description, axes));
  yield* vertical ? columnPieces(values, slowest.count) : float32Pieces(values);
}

/**
 * The data follow the header in one file. Madagascar looks for a separate data file by its absolute
 * path or from the working folder, and either breaks when the results are moved.
 */
export const rsfWriter: Writer = {
  check(result, fileName): void {
    requireEvenAxes(result, fileName, 'RSF');
    const { axes } = result;
    if (axes.length >= 1 && axes.length <= mostAxes) return;
    throw new InputError({
      place: fileName,
      problem: `RSF holds 1 to ${mostAxes} axes, but the result has ${axes.length}`,
      cure: 'Write it as .npy or .arrow.',
    });
  },
  cost: ({ axes }) => ({
    file: 4 * nodeCount(axes),
    band: 4 * Math.min(nodeCount(axes), valuesInBand),
  }),
  fileNames: (fileName) => [fileName],
  async encode(result, path) {
    const description = describeTable(result);
    rsfWriter.check(description, path);
    return [pieces(description, columnStore(result))];
  },
};
