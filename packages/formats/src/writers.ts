import { arrowWriter } from './arrow/write.ts';
import { extensionOf } from './binary/file.ts';
import type { Writer } from './contracts.ts';
import { csvWriter } from './csv/write.ts';
import { geojsonWriter } from './geojson/write.ts';
import { netcdfWriter } from './netcdf/write.ts';
import { npyWriter } from './npy/write.ts';
import { parquetWriter } from './parquet/write.ts';
import { ramGridWriter, ramLineWriter } from './ram/write.ts';
import { rsfWriter } from './rsf/write.ts';
import { segyWriter } from './segy/write.ts';
import { suWriter } from './su/write.ts';

const writers: ReadonlyMap<string, Writer> = new Map([
  ['.sgy', segyWriter],
  ['.segy', segyWriter],
  ['.su', suWriter],
  ['.rsf', rsfWriter],
  ['.npy', npyWriter],
  ['.arrow', arrowWriter],
  ['.parquet', parquetWriter],
  ['.csv', csvWriter],
  ['.nc', netcdfWriter],
  ['.geojson', geojsonWriter],
  ['.line', ramLineWriter],
  ['.grid', ramGridWriter],
]);

/** With their dots, in lower case. */
export const writableExtensions: readonly string[] = [...writers.keys()];

/** The writer for a file name's extension, in any letter case. */
export function findWriter(fileName: string): Writer | undefined {
  return writers.get(extensionOf(fileName));
}
