import { ramGrid } from './positions.ts';
import type { RamFile } from './read.ts';

/** What `inspect` tells of a RAM file. Lengths are in metres. */
export function summariseRam(file: RamFile): Record<string, unknown> {
  const { title, header, bathymetry, blocks, warnings } = file;
  return {
    format: 'ram',
    title,
    ...Object.fromEntries(Object.entries(header).map(([name, { value }]) => [name, value])),
    bathymetryPoints: bathymetry.rows.length,
    profileRanges: blocks.map(({ range }) => range.value),
    outputGrid: ramGrid(header, header.rmax.value),
    warnings,
  };
}
