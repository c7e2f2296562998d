import { nodeCount } from '@paraxial/core';
import type { Writer } from '../contracts.ts';

/** The IPC file format, with every column and the axes in the schema's metadata. */
export const arrowWriter: Writer = {
  holdsAllColumns: true,
  check(): void {},
  cost: ({ axes, columns }) => ({ file: 4 * nodeCount(axes) * columns.length }),
  fileNames: (fileName) => [fileName],
  async encode(result) {
    // Loaded on demand, to keep Arrow's serialiser out of every other run's start-up.
    const { encodeResult } = await import('./batches.ts');
    return [encodeResult(result)];
  },
};
