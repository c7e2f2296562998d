// A pipeline's `sweep`, as the ordinary runs that it stands for.
import { dirname, join, resolve } from 'node:path';
import { InputError } from '@paraxial/core';
import { stringify } from 'yaml';
import { Catalog } from '../catalog.ts';
import type { Installation } from '../installation.ts';
import { isRecord, PipelineDocument } from '../pipeline/document.ts';
import { applySetting, type Setting } from '../pipeline/settings.ts';
import { withDots } from '../pipeline/spelling.ts';
import type { RunRequest } from '../plan.ts';
import { memberNames } from './names.ts';

/** More are surely a slip, and all would be planned before the user heard of it. */
const mostMembers = 1000;

/** One run of a sweep. */
export interface Member {
  /** That of its folder. */
  readonly name: string;
  /** By each swept option's path. */
  readonly values: Readonly<Record<string, unknown>>;
  readonly request: RunRequest;
}

export interface Members {
  /** Absolute. It holds the members' folders. */
  readonly folder: string;
  /** The values of each swept option. */
  readonly options: Readonly<Record<string, readonly unknown[]>>;
  readonly members: readonly Member[];
}

const textOf = (setting: Setting): string => (typeof setting === 'string' ? setting : setting.text);
const pathOf = (setting: Setting): string => withDots(textOf(setting).split('=')[0]).toLowerCase();
const depthOf = (setting: Setting): number => pathOf(setting).split('.').length;

function sweptOptions(document: PipelineDocument): Members['options'] {
  const { sweep } = document.values;
  const refuse = (path: string[], problem: string, cure: string): never => {
    throw new InputError({ place: document.placeOf(['sweep', ...path]), problem, cure });
  };
  if (!isRecord(sweep)) {
    return refuse(
      [],
      `the sweep is ${JSON.stringify(sweep)}`,
      'Give each option its values, like "sweep: { propagator.angle: [45, 65] }" or --sweep propagator.angle=[45,65].',
    );
  }
  const paths = Object.keys(sweep);
  let count = 1;
  for (const [path, values] of Object.entries(sweep)) {
    if (path.includes('=') || /^(sweep|extends|version)(\.|$)/.test(pathOf(path))) {
      refuse([path], `"${path}" cannot be swept`, 'Give the path of a stage or of an option.');
    }
    if (paths.find((other) => pathOf(other) === pathOf(path)) !== path) {
      refuse([path], `${path} is swept twice`, 'Keep one list.');
    }
    if (!Array.isArray(values) || values.length === 0) {
      const inner = isRecord(values) ? Object.keys(values)[0] : undefined;
      return refuse(
        [path],
        `the values of ${path} are ${JSON.stringify(values)}`,
        inner
          ? `Name an option by its whole path, like ${path}.${inner}, and give it a list.`
          : 'Give a list of one or more, in brackets: [a, b].',
      );
    }
    count *= values.length;
    if (count > mostMembers) {
      refuse(
        [path],
        `the sweep has over ${mostMembers} members`,
        'Give fewer values, or split it.',
      );
    }
    const texts = values.map((value) => stringify(value));
    const again = texts.findIndex((text, index) => texts.indexOf(text) !== index);
    if (again >= 0) {
      const problem = `${path} takes ${JSON.stringify(values[again])} twice`;
      refuse(
        [path, String(again)],
        problem,
        'Give each value once. Write numbers with a decimal point.',
      );
    }
  }
  return sweep as Members['options'];
}

/** The first option changes slowest. It reads the pipeline, and none of its data. */
export async function membersOf(request: RunRequest, installation: Installation): Promise<Members> {
  const { importers, builtIns } = installation;
  const document = await PipelineDocument.open(request.pipeline, {
    importers,
    dialect: request.dialect,
  });
  const given = request.settings ?? [];
  const catalog = new Catalog(builtIns);
  const isOfSweep = (setting: Setting): boolean => /^sweep(\.|$)/.test(pathOf(setting));
  for (const setting of given.filter(isOfSweep)) await applySetting(document, setting, catalog);
  const options = sweptOptions(document);
  const paths = Object.keys(options);

  const fixed = given.filter((setting) => !isOfSweep(setting));
  const clash = fixed.find((setting) => paths.some((path) => pathOf(path) === pathOf(setting)));
  if (clash) {
    const [path] = textOf(clash).split('=');
    throw new InputError({
      place: `--set ${textOf(clash)}`,
      problem: `${path} is swept as well`,
      cure: `Leave out one of the two. --set sweep.${path}=null takes it out of a pipeline's sweep.`,
    });
  }
  // A swept stage replaces its options too, so those that the user sets must come after it.
  const isWithin = (setting: Setting): boolean =>
    paths.some((path) => pathOf(setting).startsWith(`${pathOf(path)}.`));

  const combinations = paths.reduce<number[][]>(
    (earlier, path) => earlier.flatMap((picks) => options[path].map((_, pick) => [...picks, pick])),
    [[]],
  );
  const values = combinations.map((picks) =>
    Object.fromEntries(paths.map((path, at) => [path, options[path][picks[at]]])),
  );
  const folder = resolve(request.folder ?? dirname(request.pipeline));
  const members = memberNames(values).map((name, index): Member => {
    const swept = paths.map((path, at) => {
      const origin = ['sweep', path, combinations[index][at]];
      return {
        text: `${path}=${stringify(values[index][path], { collectionStyle: 'flow' })}`,
        place: document.placeOf(origin),
        folder: document.writtenIn(origin),
      };
    });
    const settings = [
      'sweep=null',
      ...fixed.filter((setting) => !isWithin(setting)),
      ...[...swept, ...fixed.filter(isWithin)].toSorted((a, b) => depthOf(a) - depthOf(b)),
    ];
    return {
      name,
      values: values[index],
      request: { ...request, settings, folder: join(folder, name) },
    };
  });
  return { folder, options, members };
}
