import { isRecord } from '../pipeline/document.ts';
import type { Run } from './runs.ts';

/** Lists of plain values stay whole. */
function flattened(value: unknown, path: readonly string[]): [string, string][] {
  const isDeep = isRecord(value) || (Array.isArray(value) && value.some(isRecord));
  if (isDeep)
    return Object.entries(value).flatMap(([key, each]) => flattened(each, [...path, key]));
  return [[path.join('.'), typeof value === 'string' ? value : JSON.stringify(value)]];
}

/** In characters. */
const longestLabel = 80;

/**
 * What sets each run's pipeline apart, as `--set` would have it. An option counts only among the runs
 * that use the same plugin. Where that does not tell runs apart, their paths do.
 */
export function labelsOf(runs: readonly Run[]): string[] {
  const settings = runs.map(({ record }) => {
    const { output: _, ...stages } = (record?.pipeline ?? {}) as Record<string, unknown>;
    return record && new Map(flattened(stages, []));
  });
  const known = settings.filter((each) => each !== undefined);
  const keys = [...new Set(known.flatMap((each) => [...each.keys()]))];
  const labels = settings.map((own) => {
    if (!own) return '';
    const differing = keys.filter((key) => {
      const plugin = `${key.split('.')[0]}.use`;
      const peers = known.filter(
        (other) => key === plugin || other.get(plugin) === own.get(plugin),
      );
      return peers.some((other) => other.get(key) !== own.get(key));
    });
    // A scheme brings its own sides, which need no mention.
    const brought = differing.includes('propagator.use') ? /^boundary\./ : /^$/;
    const words = (some: string[]): string =>
      some.map((key) => `${key.replace(/\.use$/, '')}=${own.get(key) ?? 'none'}`).join(' ');
    return [words(differing.filter((key) => !brought.test(key))), words(differing)];
  });
  const [brief, full] = [0, 1].map((form) => labels.map((label) => label[form] ?? ''));
  const isAlone = (all: string[], at: number): boolean =>
    all[at] !== '' &&
    all[at].length <= longestLabel &&
    all.indexOf(all[at]) === all.lastIndexOf(all[at]);
  return runs.map(({ path }, at) =>
    isAlone(brief, at) ? brief[at] : isAlone(full, at) ? full[at] : path,
  );
}
