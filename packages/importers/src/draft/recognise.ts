// A file's role, from its content.
import { statSync } from 'node:fs';
import { isInputError, shown } from '@paraxial/core';
import {
  detectFormat,
  extremes,
  holdsGrid,
  inspectFile,
  inspectGrid,
  isNetcdf,
  isText,
  openColumns,
  readCast,
  readColumns,
  withFile,
  type ColumnFile,
} from '@paraxial/formats';
import type { Importers } from '@paraxial/runtime';
import type { Contents, ModelGrid, Recognised, StatedAxis, TraceFacts } from './contracts.ts';

/** A role, or why there is none, as a clause. */
type Verdict = Recognised | string;

/** No table of a sea or of picks is larger, and a larger text would be slow to try. */
const largestTable = 2 ** 26;

const head = (path: string, bytes: number): Buffer =>
  withFile(path, (file) => file.bytes(0, bytes));

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!isInputError(error)) throw error;
    return undefined;
  }
}

/** Waves swing about zero. Speeds, in any unit, stay well above it but for dead traces. */
function areSpeeds(least: number, greatest: number, mean: number): boolean {
  return least >= 0 && greatest >= 0.1 && greatest < 1e5 && mean > greatest / 15;
}

function ofSamples(path: string, format: 'segy' | 'su' | 'rsf' | 'npy'): Verdict {
  const summary = inspectFile(path);
  const { min, max, sum } = summary as Record<string, number>;
  const facts = summary as unknown as TraceFacts;
  const axes = summary.axes as StatedAxis[];
  const isTraces = format === 'segy' || format === 'su';
  const count = isTraces
    ? facts.traces * facts.samples
    : axes.reduce((all, axis) => all * axis.count, 1);
  if (facts.shots === undefined && areSpeeds(min, max, sum / count)) {
    const companions = summary.dataFile ? [summary.dataFile as string] : [];
    const grid: ModelGrid = isTraces
      ? { form: 'traces', facts }
      : { form: format, axes, unit: summary.unit as string | undefined };
    return { role: 'velocity', content: { speeds: [min, max], grid, companions } };
  }
  if (!isTraces) return 'its values are not speeds, and traces are read only from SEG-Y or SU';
  if (facts.depthStep !== undefined) return 'it is in depth, and its values are not speeds';
  if (facts.traces < 2) return 'it has no more than one trace';
  return { role: facts.shots === undefined ? 'stack' : 'shots', content: facts };
}

function ofBareNumbers(path: string): Verdict | undefined {
  const { size } = statSync(path);
  const bytes = head(path, 2 ** 22);
  const values = Float32Array.from({ length: bytes.length >> 2 }, (_, at) =>
    bytes.readFloatLE(4 * at),
  );
  const { least, greatest } = extremes(values);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  if (size % 4 !== 0 || size < 64 || !areSpeeds(least, greatest, mean)) return undefined;
  return {
    role: 'velocity',
    content: { speeds: [least, greatest], grid: { form: 'raw', count: size / 4 } },
  };
}

async function ofGrid(path: string): Promise<Verdict | undefined> {
  const summary = await inspectGrid(path);
  if (!summary) return undefined;
  if (summary.extent) return { role: 'relief', content: summary as unknown as Contents['relief'] };
  const inSpeedUnit = (variable: unknown): boolean =>
    /^m(et(er|re)s?)?\s*(\/|per|\.)?\s*s/i.test((variable as StatedAxis | undefined)?.unit ?? '');
  if (Object.values(summary).some(inSpeedUnit))
    return { role: 'profile', content: { isCube: true } };
  return 'it holds neither one grid of the seabed nor sound speeds';
}

/** A table of loss is more often a result, so it counts only if the user named it. */
function ofObservations(path: string, named: boolean): Verdict | undefined {
  const table = attempt(() => openColumns(path));
  const column = (name: string): number[] | undefined =>
    table && attempt(() => table.values(name, { gaps: [] }));
  if (!column('receiver range') || !column('receiver depth')) return undefined;
  const isComplex = column('real part') !== undefined;
  if (!isComplex && !column('magnitude') && !column('level') && !(named && column('loss')))
    return undefined;
  const listed = column('frequency')?.map((hertz) => Number(shown(hertz, 12)));
  const frequencies = listed && [...new Set(listed)].toSorted((low, high) => low - high);
  return {
    role: 'observations',
    content: { frequencies, hasPhase: isComplex || column('phase') !== undefined },
  };
}

const pickKinds: Readonly<Record<string, RegExp>> = {
  rms: /rms|nmo|stack/i,
  interval: /^\W*v_?int|interval/i,
  instantaneous: /^\W*v_?inst|instantaneous/i,
};

function ofPicks(path: string): Verdict | undefined {
  const columns = ['time', 'twtt', 'two way time', 't0', 'speed', 'vrms', 'vnmo', 'vint'];
  const table = attempt(() => readColumns(path, { columns }));
  if (!table || table.has('depth') || !columns.slice(0, 4).some((name) => table.has(name)))
    return undefined;
  const kinds = Object.keys(pickKinds).filter((kind) =>
    table.headings.some((heading) => pickKinds[kind].test(heading)),
  );
  if (kinds.length === 0 && !['speed', 'vel', 'v'].some((name) => table.has(name)))
    return undefined;
  const lateral = ['x', 'y'].filter((name) => table.has(name));
  return { role: 'picks', content: { kind: kinds.length === 1 ? kinds[0] : undefined, lateral } };
}

function ofTable(path: string): Verdict {
  const read = (): ColumnFile =>
    readColumns(path, { columns: ['range', 'depth', 'speed', 'temperature', 'pressure'] });
  // The reader says best what to do with the Toolbox's own tables.
  const table = /\.(bty|ssp)$/i.test(path) ? read() : attempt(read);
  if (table?.has('depth') && table.has('speed') && !table.has('temperature'))
    return { role: 'profile', content: {} };
  const isSeaBird = /^\s*\*.*Sea-Bird|^\*END\*/im.test(head(path, 2 ** 16).toString('latin1'));
  // A cast that cannot be read is refused with the reader's own words.
  if (isSeaBird || table?.has('temperature')) readCast(path, {});
  const cast = attempt(() => readCast(path, {}));
  if (cast) return { role: 'cast', content: { deepest: cast.depths.at(-1)! } };
  const isResult = table?.headings.some((heading) => /^(tl|freq)|loss/i.test(heading));
  if (table?.has('range') && table.has('depth') && !isResult) {
    const lastRange = extremes(table.values('range')).greatest;
    return {
      role: 'track',
      content: { lastRange, statesUnits: table.statesUnit('range') && table.statesUnit('depth') },
    };
  }
  return (
    'it has no headings that tell what it holds, such as depth_m and speed_m/s, ' +
    'range_m and depth_m, or time_s and vrms'
  );
}

/** It throws where a file of a known kind is damaged. */
export async function recognise(
  path: string,
  named: boolean,
  importFile: Importers['importFile'],
): Promise<Verdict> {
  const { size } = statSync(path);
  if (size === 0) return 'it is empty';
  const format = detectFormat(path) ?? (/\.se?gy$/i.test(path) ? 'segy' : undefined);
  if (format === 'arrow') return ofObservations(path, named) ?? 'it holds no observed pressures';
  if (format) return ofSamples(path, format);
  if (isNetcdf(path)) return (await ofGrid(path))!;
  // A layer of one speed may pass for text, but text never passes for speeds.
  const raw = ofBareNumbers(path);
  if (raw) return raw;
  if (!withFile(path, isText))
    return 'it is in no known format, and is not speeds as little-endian float32';
  if (size > largestTable) return (await ofGrid(path)) ?? 'it is too large for a table';
  const ofJob = (): Verdict | undefined => {
    const job = importFile(path);
    return job && { role: 'job', content: { companions: job.companions } };
  };
  if (/\.(in|env)$/i.test(path)) return ofJob()!;
  // Picks over a map have x and y too, so they come before grids. RAM's layout is the least telling.
  const verdict =
    ofObservations(path, named) ??
    ofPicks(path) ??
    (holdsGrid(path) ? await ofGrid(path) : undefined) ??
    ofTable(path);
  return typeof verdict === 'string' ? (attempt(ofJob) ?? verdict) : verdict;
}
