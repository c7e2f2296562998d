import type { Writer } from '../contracts.ts';

/** The rows and headings of a CSV file, with the table's metadata. */
export const parquetWriter: Writer = {
  holdsAllColumns: true,
  check(): void {},
  fileNames: (fileName) => [fileName],
  async encode(result) {
    // Loaded on demand, to keep the library out of every other run's start-up.
    const { parquetPieces } = await import('./encode.ts');
    return [parquetPieces(result)];
  },
};
