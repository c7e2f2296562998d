import { isDeepStrictEqual } from 'node:util';
import { axisThrough, InputError, shown } from '@paraxial/core';
import { readToolbox, type ToolboxFile } from '@paraxial/formats';
import { translateSea } from './toolbox-sea.ts';
import { Sourced, valueAt, type Translation } from './translation.ts';

type Positions = ToolboxFile['sourceDepths'];

const walls = { vacuum: 'dirichlet', rigid: 'neumann' } as const;

/** A picture with more lines than this is better as a field alone. */
const mostLines = 4;

const placeOf = ({ file, line }: Positions): string => `${file}, line ${line}`;

/** Rising values in the shortest form that an option takes. */
function series(values: readonly number[]): unknown {
  if (values.length === 1) return values[0];
  if (values.length < 4 || axisThrough('', '', values).nodes) return values;
  return { from: values[0], to: values.at(-1), count: values.length };
}

function sourced({ value, file, line }: Positions): Sourced {
  return new Sourced(series(value), file, line);
}

/** The march goes outwards, and the loss at the source's own range has no meaning. */
function outward(ranges: Positions | undefined, warnings: string[]): Positions | undefined {
  if (!ranges) return undefined;
  const value = ranges.value.filter((range) => range > 0);
  if (ranges.value[0] < 0) warnings.push(`${placeOf(ranges)}: negative ranges are left out.`);
  return value.length > 0 ? { ...ranges, value } : undefined;
}

function boundaryOf({ surface, bottom }: ToolboxFile, path: string): object | undefined {
  const top = surface.value === 'rigid' ? new Sourced(walls.rigid, path, surface.line) : undefined;
  if (typeof bottom.value !== 'string') return top && { top };
  return { top, bottom: new Sourced(walls[bottom.value], path, bottom.line) };
}

/** Attenuation per metre has been turned into dB per wavelength at one frequency. */
function checkFrequency(file: ToolboxFile, path: string, wanted: unknown): void {
  const { frequency, media, bottom, lossPerMetre } = file;
  const lossy = [...media.flat(), bottom.value].some((row) => valueAt(row, 'attenuation'));
  if (!lossPerMetre || !lossy || wanted === frequency.value) return;
  throw new InputError({
    place: `${path}, line ${file.surface.line}`,
    problem: `attenuation per metre is supported only at the file's own frequency, ${frequency.value} Hz`,
    cure: 'Run one file for each frequency, or give the attenuation in dB per wavelength (W).',
  });
}

/** The file's receiver ranges, cut at `end` or, if they are evenly spaced, carried on to it. */
function rangesTo(end: number, ranges: Positions, notes: string[]): unknown {
  const { value } = ranges;
  const [first, last] = [value[0], value.at(-1)!];
  if (end <= last) {
    const within = value.filter((each) => each <= end);
    return within.length > 0 ? series(within) : end;
  }
  const { nodes, step } = axisThrough('', '', value);
  if (value.length > 1 && !nodes) return { from: first, to: end, step };
  notes.push(
    `${placeOf(ranges)}: the receivers end at ${shown(last)} m, so one is added at ${shown(end)} m. Choose others with --set "imager.range={from: ${shown(end / 100)}, to: ${shown(end)}, count: 100}".`,
  );
  return [...value, end];
}

/** A `.bty` file that was written in metres lies nearly all beyond the run, and far beyond. */
function bathymetryDoubts({ bathymetry }: ToolboxFile, end: unknown): string[] {
  if (!bathymetry || typeof end !== 'number') return [];
  const { file, rows, lines } = bathymetry;
  const ahead = rows.map(([range]) => range).filter((range) => range > 0);
  const isLevel = rows.every(([, depth]) => depth === rows[0][1]);
  const within = ahead.filter((range) => range <= end).length;
  if (isLevel || 2 * within >= ahead.length || ahead.at(-1)! < 100 * end) return [];
  return [
    `${file}, line ${lines.at(-1)}: the bathymetry reaches ${shown(ahead.at(-1)! / 1000)} km, but the run only ${shown(end / 1000)} km. Its ranges are in km: if they are metres, divide them by 1000.`,
  ];
}

/** A file of BELLHOP, KRAKEN or SCOOTER. */
export function translateToolbox(path: string): Translation {
  const file = readToolbox(path);
  const { frequency, frequencies, sourceDepths, receiverDepths, furthest } = file;
  const warnings = [...file.warnings];
  const ranges = outward(file.receiverRanges, warnings);
  const range = ranges
    ? new Sourced(ranges.value.at(-1), ranges.file, ranges.line)
    : furthest?.value
      ? new Sourced(furthest.value, path, furthest.line)
      : undefined;
  const [depth] = sourceDepths.value;
  const manyLines = receiverDepths.value.length > mostLines;
  return {
    title: file.title,
    companions: file.companions,
    warnings,
    tree: {
      environment: { use: 'ocean', range, ...translateSea(file, path) },
      starter: {
        use: 'self-starter',
        depth: sourced({ ...sourceDepths, value: [depth] }),
        frequency: frequencies
          ? sourced(frequencies)
          : new Sourced(frequency.value, path, frequency.line),
      },
      propagator: 'split-step-pade',
      boundary: boundaryOf(file, path),
      imager: {
        use: 'transmission-loss',
        depth: sourced(receiverDepths),
        range: ranges && sourced(ranges),
        field: true,
      },
      output: ['tl.csv', manyLines ? { file: 'tl.png', result: 'field' } : 'tl.png'],
    },
    remarks: {
      ...(!range && { environment: 'The file states no range. Add "range:" below, in metres.' }),
      propagator: 'The steps are chosen to meet a tolerance.',
    },
    settle(values) {
      const wanted = valueAt(values, 'environment', 'range');
      const imager = values.imager as Record<string, unknown> | undefined;
      if (wanted === undefined && imager?.range === undefined) {
        throw new InputError({
          place: `${path}, line ${furthest?.line ?? file.receiverRanges?.line}`,
          problem: 'neither this file nor a .flp file beside it gives a range above 0',
          cure: 'Say how far to go, in metres: --set environment.range=10000.',
        });
      }
      checkFrequency(file, path, valueAt(values, 'starter', 'frequency'));
      const notes = bathymetryDoubts(file, range?.value ?? wanted);
      if (
        ranges &&
        typeof wanted === 'number' &&
        isDeepStrictEqual(imager?.range, series(ranges.value))
      ) {
        imager!.range = rangesTo(wanted, ranges, notes);
      }
      if (!ranges && range && wanted === range.value) {
        notes.push(
          `${path}, line ${furthest!.line}: with no ranges from a .flp file, the run goes to RMAX, ${shown(furthest!.value)} m. Change that with --set environment.range=METRES.`,
        );
      }
      if (sourceDepths.value.length > 1 && valueAt(values, 'starter', 'depth') === depth) {
        notes.push(
          `${placeOf(sourceDepths)}: of the ${sourceDepths.value.length} source depths, only ${depth} m is used. Choose another with --set starter.depth=${sourceDepths.value[1]}.`,
        );
      }
      return notes;
    },
  };
}
