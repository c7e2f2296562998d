import { basename } from 'node:path';
import { axisThrough, gridTable, seabedAt, type Table } from '@paraxial/core';
import { asStraightPieces } from '../acoustics-toolbox/interpolation.ts';
import { readToolbox } from '../acoustics-toolbox/read.ts';
import { readCast } from '../ctd/read.ts';
import type { Pairs } from '../fortran/list-reader.ts';
import { parseRam } from '../ram/read.ts';
import type { FileTables } from './contracts.ts';

type Points = Pairs['rows'];

/** Profiles of [depth, speed], each at its range, on the depths that any of them has. */
function profileTable(
  title: string,
  ranges: readonly number[],
  profiles: readonly Points[],
): Table {
  const depths = Float64Array.from(new Set(profiles.flat().map(([depth]) => depth))).sort();
  const axes = [axisThrough('range', 'm', ranges), axisThrough('depth', 'm', depths)];
  // A profile is joined by straight lines and held beyond its ends, as a seabed is.
  const speeds = profiles.flatMap((seabed) =>
    Array.from(depths, (depth) => seabedAt({ seabed }, depth)),
  );
  return gridTable(
    {
      name: 'profile',
      title: `${title}: sound speed`,
      axes: ranges.length > 1 ? axes : axes.slice(1),
      columns: [{ name: 'speed', unit: 'm/s' }],
    },
    [Float64Array.from(speeds)],
  );
}

/** The last depth holds on to the range `end`, in metres. */
function seabedTable(title: string, given: Points, end: number): Table {
  const [lastRange, lastDepth] = given.at(-1)!;
  const points = end > lastRange ? [...given, [end, lastDepth]] : given;
  const [ranges, depths] = [0, 1].map((part) => Float64Array.from(points, (point) => point[part]));
  const [axes, columns] = [[axisThrough('range', 'm', ranges)], [{ name: 'depth', unit: 'm' }]];
  return gridTable({ name: 'seabed', title: `${title}: seabed`, axes, columns }, [depths]);
}

export function castTables(path: string): FileTables {
  const { depths, speeds, warnings } = readCast(path);
  const points = depths.map((depth, at) => [depth, speeds[at]] as const);
  return { tables: [profileTable(basename(path), [0], [points])], warnings };
}

export function ramTables(text: string, path: string): FileTables {
  const { header, bathymetry, blocks, warnings } = parseRam(text, path);
  const ranges = blocks.map(({ range }) => range.value);
  const profiles = blocks.map(({ waterSpeed }) => waterSpeed.rows);
  return {
    tables: [
      profileTable(basename(path), ranges, profiles),
      seabedTable(basename(path), bathymetry.rows, header.rmax.value),
    ],
    warnings,
  };
}

export function toolboxTables(path: string): FileTables {
  const file = readToolbox(path);
  const { media, section, bathymetry, receiverRanges, companions, warnings } = file;
  const [water] = media;
  const own = {
    rows: water.map(({ depth, speed }) => [depth, speed] as const),
    lines: water.map(({ line }) => line),
  };
  const profiles = section?.ranges.value.map((_, at) =>
    water.map(({ depth }, row) => [depth, section.speeds[row].value[at]] as const),
  ) ?? [asStraightPieces(own, file.interpolation).rows];
  const seabed = bathymetry?.rows ?? [[0, water.at(-1)!.depth]];
  return {
    tables: [
      profileTable(basename(path), section?.ranges.value ?? [0], profiles),
      seabedTable(basename(path), seabed, receiverRanges?.value.at(-1) ?? 0),
    ],
    companions,
    warnings,
  };
}
