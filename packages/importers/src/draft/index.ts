// A first pipeline for the files that a user has.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError, isInputError } from '@paraxial/core';
import type { Draft, Importers } from '@paraxial/runtime';
import { commentedYaml } from '../pipeline-text.ts';
import { plainValues } from '../translation.ts';
import type { Inputs, Notes, Recognised, Role } from './contracts.ts';
import { oceanPipeline } from './ocean.ts';
import { recognise } from './recognise.ts';
import { seismicPipeline } from './seismic.ts';

/** Each role in words, the part of a pipeline that it fills, and the kind of job. */
const roles: Readonly<Record<Role, readonly [words: string, part: string, job: string]>> = {
  stack: ['a stack', 'the traces', 'a migration'],
  shots: ['shot gathers', 'the traces', 'a migration'],
  velocity: ['a velocity model', 'the speeds', 'a migration'],
  picks: ['velocity picks', 'the speeds', 'a migration'],
  cast: ['a CTD cast', 'the water', 'the ocean'],
  profile: ['sound speeds', 'the water', 'the ocean'],
  track: ['bathymetry along a track', 'the seabed', 'the ocean'],
  relief: ['a grid of the seabed', 'the seabed', 'the ocean'],
  observations: ['observed pressures', 'the observations', 'the ocean'],
  job: ['a RAM or Acoustics Toolbox job', 'the whole job', 'a job of its own'],
};

/** In a folder, these are passed over in silence. The last are the data of RSF headers. */
const neverData = /^\.|\.(ya?ml|json|md|png|html|pdf|[cm]?[jt]s|py|prj)$|@$/i;

interface Candidate {
  readonly path: string;
  /** Whether the user named it, and not only its folder. */
  readonly named: boolean;
}

function candidatesAt(path: string): Candidate[] {
  if (!existsSync(path)) {
    throw new InputError({
      place: path,
      problem: 'there is no such file or folder',
      cure: 'Check the name.',
    });
  }
  if (!statSync(path).isDirectory()) return [{ path, named: true }];
  return readdirSync(path)
    .filter((name) => !neverData.test(name))
    .sort()
    .map((name) => ({ path: join(path, name), named: false }))
    .filter((each) => existsSync(each.path) && statSync(each.path).isFile());
}

type Used = Candidate & Recognised;

/** Which of two files is meant is the user's to say. */
function refuseRivals(used: readonly Used[]): void {
  const described = (files: readonly Used[]): string =>
    files.map(({ path, role }) => `${path} (${roles[role][0]})`).join(', ');
  const cure = 'Name only the files to use: paraxial init FILE FILE.';
  if (new Set(used.map(({ role }) => roles[role][2])).size > 1) {
    throw new InputError({
      problem: `these files are for different jobs: ${described(used)}`,
      cure,
    });
  }
  for (const { role } of used) {
    const rivals = used.filter((other) => roles[other.role][1] === roles[role][1]);
    if (rivals.length > 1)
      throw new InputError({
        problem: `several files give ${roles[role][1]}: ${described(rivals)}`,
        cure,
      });
  }
}

function nameFrom(folder: string, path: string, gap: string): string {
  const name =
    isAbsolute(path) && relative(folder, path).startsWith('..') ? path : relative(folder, path);
  return name === gap ? `./${name}` : name.replaceAll(sep, '/');
}

export async function draftPipeline(
  paths: readonly string[],
  folder: string,
  gap: string,
  importFile: Importers['importFile'],
): Promise<Draft> {
  const candidates = new Map(paths.flatMap(candidatesAt).map((each) => [resolve(each.path), each]));
  const verdicts: (Candidate & { verdict: Recognised | string | InputError })[] = [];
  for (const candidate of candidates.values()) {
    const verdict = await recognise(candidate.path, candidate.named, importFile).catch(
      (error: unknown) => {
        if (!isInputError(error)) throw error;
        return error;
      },
    );
    verdicts.push({ ...candidate, verdict });
  }
  const recognised = verdicts.flatMap(({ verdict, ...file }) =>
    typeof verdict === 'object' && 'role' in verdict ? [{ ...file, ...verdict }] : [],
  );
  const companions = new Set(
    recognised
      .flatMap(({ content }) => ('companions' in content ? (content.companions ?? []) : []))
      .map((path) => resolve(path)),
  );
  const files = verdicts.map(({ path, named, verdict }) => {
    if (companions.has(resolve(path))) return { path, role: 'read with another file' };
    if (typeof verdict === 'object' && 'role' in verdict)
      return { path, role: roles[verdict.role][0] };
    if (!named)
      return { path, role: `not used: ${typeof verdict === 'string' ? verdict : verdict.message}` };
    if (typeof verdict !== 'string') throw verdict;
    throw new InputError({
      place: path,
      problem: `the file has no use in a pipeline, since ${verdict}`,
      cure: 'Mend that, or leave it out.',
    });
  });
  const used = recognised.filter(({ path }) => !companions.has(resolve(path)));
  if (used.length === 0) {
    throw new InputError({
      place: paths.join(', '),
      problem: 'no file holds traces, speeds, a sea or a RAM or Acoustics Toolbox job',
      cure: [
        'Name your data files, or start from paraxial examples.',
        ...files.map(({ path, role }) => `  ${path}  ${role}`),
      ].join('\n'),
    });
  }
  refuseRivals(used);

  const inputs: Inputs = Object.fromEntries(
    used.map(({ path, role, content }) => [
      role,
      { ...content, file: nameFrom(folder, path, gap) },
    ]),
  );
  const remarks: Record<string, string> = {};
  const notes: Notes = {
    gap,
    remark(path, comment, value) {
      remarks[path] = comment;
      return value;
    },
  };
  const howToChange =
    'The job is read from this file. Change an option below it, like starter: { frequency: 50 }.\nparaxial convert spells the whole job out.';
  const tree = inputs.job
    ? { extends: notes.remark('extends', howToChange, inputs.job.file) }
    : (roles[used[0].role][2] === 'the ocean' ? oceanPipeline : seismicPipeline)(inputs, notes);
  const heading = `A pipeline for ${used.map(({ role }) => roles[role][0]).join(' and ')}.`;
  return {
    files,
    values: plainValues(tree) as Draft['values'],
    text: (values) =>
      commentedYaml(values, remarks, [
        heading,
        'paraxial plugins NAME lists the options of a stage.',
      ]),
  };
}
