import { InputError } from '@paraxial/core';
import { isArrow } from '../arrow/ipc.ts';
import { extensionOf, withFile } from '../binary/file.ts';
import { linesOf } from '../csv/read-cells.ts';
import { matchColumn } from '../csv/read-headings.ts';
import { isSeaBird } from '../ctd/sea-bird.ts';
import { detectFormat } from '../detect.ts';
import { hasEsriHeader } from '../grids/esri.ts';
import { holdsGrid, isNetcdf, isText } from '../grids/open.ts';
import { looksLikeRam } from '../ram/read.ts';
import { hasSegyName } from '../segy/recognise.ts';
import { readText } from '../text/decode.ts';
import { checkRowLengths } from '../text/size.ts';
import { arrayTables } from './arrays.ts';
import { arrowTables } from './arrow.ts';
import { textColumns } from './columns.ts';
import type { FileTables, TableOptions } from './contracts.ts';
import { netcdfTables, reliefTables } from './grids.ts';
import { thinnedLines } from './long-text.ts';
import { rowTables } from './rows.ts';
import { castTables, ramTables, toolboxTables } from './seas.ts';
import { traceTables } from './traces.ts';

export type { FileTables, TableOptions };

/** While it is parsed, a row of text takes about the room of this many values of a binary file. */
const valuesPerRow = 64;
/** More would strain the heap. */
const mostRowsHeld = 1e6;
/** About the bytes of a short row. */
const bytesPerRow = 16;

async function textTables(path: string, mostValues: number): Promise<FileTables> {
  const extension = extensionOf(path);
  if (extension === '.env') return toolboxTables(path);
  if (extension === '.xyz' || withFile(path, hasEsriHeader)) return reliefTables(path);
  const mostRows = Math.min(mostValues / valuesPerRow, mostRowsHeld);
  const long = withFile(path, (file) => file.size > bytesPerRow * mostRows);
  const text = long ? undefined : readText(path);
  if (extension === '.cnv' || (text && isSeaBird(text))) return castTables(path);
  if (text && (extension === '.in' || (!/csv|line/.test(extension) && looksLikeRam(text))))
    return ramTables(text, path);
  if (text) checkRowLengths(text, path);
  const { lines, warnings } = long
    ? withFile(path, (file) => thinnedLines(file, mostRows))
    : { lines: linesOf(text!), warnings: [] };
  let columns = textColumns(lines, path);
  if (extension === '.line' && columns.length === 2) {
    // RAM writes no header.
    const [range, loss] = columns;
    columns = [
      { ...range, name: 'range', unit: 'm' },
      { ...loss, name: 'tl', unit: 'dB' },
    ];
  }
  const headings = columns.map(({ heading }) => heading);
  const has = (column: string): boolean => matchColumn(headings, column).length > 0;
  if (has('temperature') && (has('salinity') || has('conductivity'))) return castTables(path);
  const isOurs = /^([zt]|frequency|range|bearing|iteration|parameter)$/.test(columns[0].name);
  if (columns.length === 3 && !isOurs && holdsGrid(path)) return reliefTables(path);
  const found = rowTables(columns, path);
  return { ...found, warnings: [...warnings, ...(found.warnings ?? [])] };
}

/** Any data file that is read here, in the format that its content shows. */
export async function readTables(path: string, options: TableOptions): Promise<FileTables> {
  const { mostValues, axes } = options;
  const format = detectFormat(path) ?? (hasSegyName(path) ? 'segy' : undefined);
  const [holdsArrow, holdsNetcdf] = [withFile(path, isArrow), isNetcdf(path)];
  const isBare = !format && !holdsArrow && !holdsNetcdf;
  if ((axes && !isBare && format !== 'npy') || (!isBare && (options.type ?? options.byteOrder))) {
    throw new InputError({
      place: path,
      problem: 'the file states its own layout',
      cure: 'Give --axes only for an NPY or raw file, and --type or --byte-order only for a raw one.',
    });
  }
  if (format === 'segy' || format === 'su') return traceTables(path, mostValues);
  if (holdsArrow) return withFile(path, (file) => arrowTables(file, mostValues));
  if (holdsNetcdf) return netcdfTables(path, mostValues);
  if (isBare && !axes && withFile(path, isText)) return textTables(path, mostValues);
  return withFile(path, (file) => arrayTables(file, format, options));
}
