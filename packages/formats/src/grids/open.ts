import { InputError } from '@paraxial/core';
import { withFile, type OpenFile } from '../binary/file.ts';
import { netcdfKind, withDataset } from '../netcdf/open.ts';
import { decodeHead } from '../text/decode.ts';
import type { GridFile } from './contracts.ts';
import { esriGrid, hasEsriHeader } from './esri.ts';
import { netcdfGrid } from './netcdf-grid.ts';
import { withProjection } from './projection-file.ts';
import { spreadsOverMap, xyzGrid } from './xyz.ts';

export function isText(file: OpenFile): boolean {
  // A raster of small 16-bit integers has the zero bytes of UTF-16, so look after decoding.
  return !decodeHead(file.bytes(0, 4096)).includes('\0');
}

/** Undefined for a file that is neither an ESRI grid nor a table of numbers. */
export function textGrid(file: OpenFile, variable?: string): GridFile | undefined {
  const grid = isText(file) ? (esriGrid(file) ?? xyzGrid(file, variable)) : undefined;
  return grid && withProjection(grid);
}

/** Opens a grid of the seabed, in the format that its content shows, for the length of one call. */
export async function withGrid<Result>(
  path: string,
  variable: string | undefined,
  use: (grid: GridFile) => Result,
): Promise<Result> {
  if (isNetcdf(path)) {
    return withDataset(path, (dataset) => use(withProjection(netcdfGrid(dataset, variable))));
  }
  return withFile(path, (file) => {
    const grid = textGrid(file, variable);
    if (grid) return use(grid);
    throw new InputError({
      place: path,
      problem: 'the file is not NetCDF, an ESRI ASCII grid or a table of x, y and depth',
      cure: 'Unpack it if it is compressed. Convert a GeoTIFF with gdal_translate -of netCDF.',
    });
  });
}

export function isNetcdf(path: string): boolean {
  return withFile(path, netcdfKind) !== undefined;
}

/** Whether a file is meant as a grid, and not as a table along one track. */
export function holdsGrid(path: string): boolean {
  return (
    isNetcdf(path) ||
    withFile(path, (file) => !isText(file) || hasEsriHeader(file) || spreadsOverMap(file))
  );
}
