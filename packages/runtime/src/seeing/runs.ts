import { readdirSync } from 'node:fs';
import { basename, extname, isAbsolute, join, resolve } from 'node:path';
import { InputError } from '@paraxial/core';
import { array, literal, number, object, string, union } from 'zod';
import { readText } from '@paraxial/formats';
import { messageOf } from '../failure.ts';
import { statOf } from '../output/obstacles.ts';
import { recordFormatVersion, type RunRecord } from '../output/record.ts';
import { recordName } from '../output/targets.ts';
import { sweepRecordName } from '../sweep/check.ts';

/** A run's folder, or a lone file. */
export interface Run {
  /** As the user gave it. */
  readonly path: string;
  /** The paths of its results that can be read, by their names. Those that state the most come first. */
  readonly files: ReadonlyMap<string, string>;
  readonly record?: RunRecord;
}

const readable = ['.arrow', '.nc', '.csv', '.rsf', '.sgy', '.segy', '.su', '.line', '.npy'];

function readRecord(path: string): RunRecord {
  const needed = object({
    formatVersion: literal(recordFormatVersion),
    pipeline: object({
      output: array(union([string(), object({ file: string() })])),
    }),
    warnings: array(string()),
    timings: object({ total: number(), march: number() }),
    plan: object({ workers: number() }),
  });
  const text = readText(path);
  let reason: string;
  try {
    const record = JSON.parse(text);
    const { error } = needed.safeParse(record);
    if (!error) return record;
    reason = `its ${error.issues[0].path.join('.') || 'content'} is missing or wrong`;
  } catch (error) {
    reason = messageOf(error);
  }
  throw new InputError({
    place: path,
    problem: `this is not a run's record of format version ${recordFormatVersion}: ${reason}`,
    cure: 'Run the pipeline again, or name the result files themselves.',
  });
}

/** Its outputs are sought by their own names, since the folder may have been moved. */
function runIn(folder: string): Run {
  const record = readRecord(join(folder, recordName));
  const { output } = record.pipeline as { output: (string | { file: string })[] };
  const rank = (name: string): number => readable.indexOf(extname(name).toLowerCase());
  const names = output.map((each) => (typeof each === 'string' ? each : each.file));
  const stems = names.map(stemOf);
  const found = names
    .filter((name) => rank(name) >= 0)
    .sort(
      (one, other) =>
        stems.indexOf(stemOf(one)) - stems.indexOf(stemOf(other)) || rank(one) - rank(other),
    );
  if (found.length === 0) {
    throw new InputError({
      place: folder,
      problem: `the run wrote no values to compare, only ${names.join(', ')}`,
      cure: "Add a file such as result.arrow to the pipeline's output, and run it again.",
    });
  }
  const files = found.map((name) => [name, isAbsolute(name) ? name : join(folder, name)] as const);
  return { path: folder, files: new Map(files), record };
}

export const stemOf = (name: string): string => name.slice(0, name.length - extname(name).length);

const isRun = (folder: string): boolean => statOf(join(folder, recordName)) !== undefined;

function runAt(path: string): Run {
  const found = statOf(path);
  if (!found) {
    throw new InputError({
      place: path,
      problem: 'there is no such file or folder',
      cure: 'Name a folder that paraxial run wrote to, or a result file.',
    });
  }
  if (!found.isDirectory()) return { path, files: new Map([[basename(path), path]]) };
  if (isRun(path)) return runIn(path);
  throw new InputError({
    place: path,
    problem: `the folder has no ${recordName}, so it is no run`,
    cure: 'Name a folder that paraxial run wrote to, or a result file. Name a folder of runs alone.',
  });
}

/** The members of a sweep, in its order. Undefined where there is no record of one that can be read. */
function membersIn(folder: string): { folder: string; status: string }[] | undefined {
  const shape = object({ members: array(object({ folder: string(), status: string() })) });
  try {
    return shape.parse(JSON.parse(readText(join(folder, sweepRecordName)))).members;
  } catch {
    return undefined;
  }
}

/** The folder of a member that is not done, or of an earlier sweep, may hold stale results. */
function runsUnder(folder: string, warnings: string[]): string[] {
  const inside = readdirSync(folder)
    .filter((name) => isRun(join(folder, name)))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  const members = membersIn(folder) ?? inside.map((name) => ({ folder: name, status: 'done' }));
  const done = members.filter(({ status }) => status === 'done').map((member) => member.folder);
  for (const name of new Set([...members.map((member) => member.folder), ...inside])) {
    if (!done.includes(name))
      warnings.push(
        `${join(folder, name)} is left out: ${sweepRecordName} does not list it as done.`,
      );
  }
  return done.map((name) => join(folder, name));
}

/** The runs that `paths` name, with the `reference` first. It adds to `warnings`. */
export function findRuns(
  paths: readonly string[],
  reference: string | undefined,
  warnings: string[],
): Run[] {
  const isFolder = paths.length === 1 && statOf(paths[0])?.isDirectory();
  const inside = isFolder ? runsUnder(paths[0], warnings) : [];
  let places = inside.length > 0 ? inside : paths;
  if (reference !== undefined)
    places = [reference, ...places.filter((place) => resolve(place) !== resolve(reference))];
  const runs = places.map(runAt);
  if (runs.length > 1) return runs;
  throw new InputError({
    place: places[0],
    problem: 'there is only this one to compare',
    cure: 'Name two or more runs or files, or a folder whose subfolders are runs.',
  });
}
