import { InputError } from '@paraxial/core';
import { asStraightPieces, type FluidRow, type Pairs, type ToolboxFile } from '@paraxial/formats';
import { fromZero, tableValue } from './profiles.ts';
import { Sourced } from './translation.ts';

/** One property of a medium, by depth below the medium's top. */
function column(rows: readonly FluidRow[], name: 'speed' | 'density' | 'attenuation'): Pairs {
  return {
    rows: rows.map((row) => [Number((row.depth - rows[0].depth).toPrecision(12)), row[name]]),
    lines: rows.map(({ line }) => line),
  };
}

function speedOf(rows: readonly FluidRow[], file: ToolboxFile, path: string): Sourced {
  return tableValue(asStraightPieces(column(rows, 'speed'), file.interpolation), path);
}

function sectionProfiles(section: NonNullable<ToolboxFile['section']>, depths: number[]): object[] {
  const { file, ranges, speeds } = section;
  const lines = speeds.map(({ line }) => line);
  const byDepth = speeds.map(
    ({ value }) =>
      fromZero({ rows: ranges.value.map((range, at) => [range, value[at]]), lines }).rows,
  );
  return byDepth[0].map(([range], at) => ({
    range: new Sourced(range, file, ranges.line),
    speed: tableValue(
      { rows: depths.map((depth, row) => [depth, byDepth[row][at][1]]), lines },
      file,
    ),
  }));
}

function absorptionOf({ media, volumeLoss }: ToolboxFile, path: string): Sourced | undefined {
  const lossy = media[0].find(({ attenuation }) => attenuation > 0);
  if (!volumeLoss) return lossy && tableValue(column(media[0], 'attenuation'), path);
  if (lossy) {
    throw new InputError({
      place: `${path}, line ${lossy.line}`,
      problem:
        'attenuation of its own in the water, on top of a formula for seawater, is not supported',
      cure: 'Set it to 0, or remove the fourth letter of the top option.',
    });
  }
  const { value, line } = volumeLoss;
  return new Sourced(
    value === 'thorp' ? value : { use: 'francois-garrison', ...value },
    path,
    line,
  );
}

function waterOf(file: ToolboxFile, path: string): object {
  const [rows] = file.media;
  const [{ density, line }] = rows;
  const denser = rows.find((row) => row.density !== density);
  if (denser) {
    throw new InputError({
      place: `${path}, line ${denser.line}`,
      problem: `the density changes from ${density} to ${denser.density} g/cm³, but a density that varies in the water is not supported`,
      cure: 'Give the first medium one density, and make the rest a medium of its own.',
    });
  }
  const depths = rows.map(({ depth }) => depth);
  return {
    ...(file.section
      ? { between: 'linear', profiles: sectionProfiles(file.section, depths) }
      : { speed: speedOf(rows, file, path) }),
    density: density === 1 ? undefined : new Sourced(density, path, line),
    absorption: absorptionOf(file, path),
  };
}

function seabedOf(file: ToolboxFile, path: string): object {
  const { bathymetry, bottom, media } = file;
  if (bathymetry?.halfspaces.length && typeof bottom.value !== 'string') {
    const first = Math.max(
      0,
      bathymetry.rows.findLastIndex(([range]) => range <= 0),
    );
    const profiles = bathymetry.halfspaces
      .slice(first)
      .map(({ speed, density, attenuation, line }, at) => {
        const range = at === 0 ? 0 : bathymetry.rows[first + at][0];
        return new Sourced({ range, speed, density, attenuation }, bathymetry.file, line);
      });
    return { bottom: { depthFrom: 'seabed', profiles } };
  }
  const layers = media.slice(1).map((rows) => ({
    thickness: new Sourced(column(rows, 'speed').rows.at(-1)![0], path, rows[0].line),
    speed: speedOf(rows, file, path),
    density: tableValue(column(rows, 'density'), path),
    attenuation: tableValue(column(rows, 'attenuation'), path),
  }));
  const sediments = layers.length > 0 ? { layers } : {};
  if (typeof bottom.value === 'string') return sediments;
  const { speed, density, attenuation, line } = bottom.value;
  return { ...sediments, halfspace: new Sourced({ speed, density, attenuation }, path, line) };
}

/** The options of the environment `ocean`, but for its range. */
export function translateSea(file: ToolboxFile, path: string): object {
  const { depth, line } = file.media[0].at(-1)!;
  return {
    bathymetry: file.bathymetry
      ? tableValue(fromZero(file.bathymetry), file.bathymetry.file)
      : new Sourced(depth, path, line),
    water: waterOf(file, path),
    ...seabedOf(file, path),
  };
}
