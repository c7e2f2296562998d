import { columnValues, describeTable } from '@paraxial/core';
import { float32Bytes } from '../binary/numbers.ts';
import type { Writer } from '../contracts.ts';
import { encodeNpyHeader } from './header.ts';

export const npyWriter: Writer = {
  check(): void {},
  fileNames: (fileName) => [fileName],
  async encode(result) {
    const shape = describeTable(result).axes.map((axis) => axis.count);
    return [[encodeNpyHeader(shape), float32Bytes(columnValues(result))]];
  },
};
