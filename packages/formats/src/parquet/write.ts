import type { Writer } from '../contracts.ts';
import { longFormCost } from '../long-form.ts';

/** What the library takes for a full group of rows, with its garbage, as measured. */
const groupBytes = 60e6;

/** The rows and headings of a CSV file, with the table's metadata. */
export const parquetWriter: Writer = {
  holdsAllColumns: true,
  check(): void {},
  cost(result) {
    const { file, memory } = longFormCost(result, { coordinate: 0.1, value: 4 });
    return { file, memory: memory + Math.min(groupBytes, 50 * file), bytesPerSecond: 2e7 };
  },
  fileNames: (fileName) => [fileName],
  async encode(result) {
    // Loaded on demand, to keep the library out of every other run's start-up.
    const { parquetPieces } = await import('./encode.ts');
    return [parquetPieces(result)];
  },
};
