import { findInStore, InputError, type Grid, type Host, type Store } from '@paraxial/core';
import { withFile } from '../binary/file.ts';
import { detectFormat } from '../detect.ts';
import { rsfAxisNames } from '../rsf/labels.ts';
import { storedArray } from './read-array.ts';
import { loadValues, storedAxes, valueCount } from './stored-array.ts';

/** A reflection coefficient at each node of the grid, depth slowest. The values are read `later`. */
export function readReflectivity(
  { file, grid: { march, lateral } }: { file: string; grid: Grid },
  host: Host,
): Store {
  const path = host.input(file);
  const counts = [march, ...lateral].map(({ count }) => count);
  const array = withFile(path, (opened) => storedArray(opened, { counts }));
  array.files.forEach((each) => host.input(each));
  const found = array.axes.map(({ count }) => count);
  const wanted = ['z', ...lateral.map(({ name }) => name)];
  const labels = array.axes.map(({ name }) => name ?? '');
  const stored = detectFormat(path) === 'rsf' ? rsfAxisNames(labels) : wanted;
  const depthFastest = stored?.at(-1) === 'z';
  const turned = <Item>(list: readonly Item[]): readonly Item[] =>
    depthFastest ? [...list.slice(-1), ...list.slice(0, -1)] : list;
  const inOrder = (list: readonly unknown[]): string => String(turned(list));
  if (found.length === counts.length && (!stored || inOrder(stored) !== String(wanted))) {
    throw new InputError({
      place: file,
      problem: `the labels ${labels.map((label) => `"${label}"`).join(', ')} do not give the axes ${wanted.join(', ')}`,
      cure: 'Correct the header. Depth must be the first or the last axis, and x faster than y.',
    });
  }
  if (inOrder(found) !== String(counts)) {
    const names = [march, ...lateral].map(({ name }) => name).join(' × ');
    throw new InputError({
      place: file,
      problem: `the array is ${found.join(' × ')}, but the model is ${counts.join(' × ')} (${names})`,
      cure: "Give a reflectivity on the model's grid.",
    });
  }
  const axes = turned(storedAxes(array));
  const ordered = depthFastest
    ? { ...array, axes, strides: axes.map(({ stride }) => stride) }
    : array;
  const values = host.store(valueCount(array));
  host.later(() => {
    loadValues(ordered, values, (length) => host.store(length));
    const bad = findInStore(values, (value) => !Number.isFinite(value));
    if (bad < 0) return;
    const width = values.length / march.count;
    const inFile = depthFastest ? (bad % width) * march.count + Math.floor(bad / width) : bad;
    throw new InputError({
      place: `${file}, value ${inFile + 1}`,
      problem: `the reflectivity is ${values.read(bad, 1)[0]}`,
      cure: 'Replace it with a finite number.',
    });
  });
  return values;
}
