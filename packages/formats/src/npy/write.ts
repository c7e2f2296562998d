import { columnStore, describeTable, nodeCount, type Table } from '@paraxial/core';
import { float32Pieces } from '../binary/pieces.ts';
import type { Writer } from '../contracts.ts';
import { encodeNpyHeader } from './header.ts';

function* pieces(result: Table): Generator<Uint8Array> {
  yield encodeNpyHeader(describeTable(result).axes.map((axis) => axis.count));
  yield* float32Pieces(columnStore(result));
}

export const npyWriter: Writer = {
  check(): void {},
  fileNames: (fileName) => [fileName],
  cost: ({ axes }) => ({ file: 4 * nodeCount(axes) }),
  encode: async (result) => [pieces(result)],
};
