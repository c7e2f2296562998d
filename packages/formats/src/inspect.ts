import { columnValues, describeTable, InputError } from '@paraxial/core';
import { readToolbox } from './acoustics-toolbox/read.ts';
import { summariseToolbox } from './acoustics-toolbox/summary.ts';
import { storedArray } from './arrays/read-array.ts';
import { forEachStoredPiece } from './arrays/stored-array.ts';
import { readArrow } from './arrow/ipc.ts';
import { extensionOf, withFile, type OpenFile } from './binary/file.ts';
import type { TraceOverrides } from './contracts.ts';
import { detectFormat } from './detect.ts';
import { parseRam } from './ram/read.ts';
import { summariseRam } from './ram/summary.ts';
import { hasSegyName } from './segy/recognise.ts';
import { storedShotFacts } from './shots/summary.ts';
import { Statistics } from './statistics.ts';
import { readText } from './text/decode.ts';
import { summariseTraces } from './traces/summary.ts';

function summariseArray(file: OpenFile): Record<string, unknown> {
  const array = storedArray(file);
  const { axes, data, files, unit, mapFrame } = array;
  const statistics = new Statistics();
  forEachStoredPiece(array, (values) => statistics.add(values));
  return {
    ...(data instanceof Float64Array
      ? { sampleFormat: 'text' }
      : { byteOrder: data.byteOrder, sampleFormat: data.type }),
    shape: axes.map((axis) => axis.count),
    axes,
    ...(unit && { unit }),
    ...(mapFrame && { mapFrame }),
    ...statistics.summary(),
    ...(files.length > 1 && { dataFile: files[1] }),
  };
}

/** The figures are those of the first column. */
function summariseArrow(file: OpenFile): Record<string, unknown> {
  const table = readArrow(file);
  const { shots, ...description } = describeTable(table);
  const statistics = new Statistics();
  statistics.add(columnValues(table));
  const shape = description.axes.map((axis) => axis.count);
  return { shape, ...description, ...(shots && storedShotFacts(shots)), ...statistics.summary() };
}

/** What a data file holds, as plain values that JSON can carry. */
export function inspectFile(path: string, overrides: TraceOverrides = {}): Record<string, unknown> {
  const format = overrides.format ?? detectFormat(path) ?? (hasSegyName(path) ? 'segy' : undefined);
  if (format === 'segy' || format === 'su') return summariseTraces(path, overrides);
  const extension = format === undefined ? extensionOf(path) : '';
  if (extension === '.in') return summariseRam(parseRam(readText(path), path));
  if (extension === '.env') return summariseToolbox(readToolbox(path));
  return withFile(path, (file) => {
    if (format === undefined) {
      throw new InputError({
        place: path,
        problem: `the file's ${file.size} bytes are not SEG-Y, SU, RSF, NPY, Arrow, NetCDF or a grid in text`,
        cure: 'Give a file in one of those formats. A raw file has no header to inspect: state its axes in the pipeline.',
      });
    }
    const summary = format === 'arrow' ? summariseArrow(file) : summariseArray(file);
    return { format, ...summary, warnings: [] };
  });
}
