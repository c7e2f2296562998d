import {
  columnValues,
  describeTable,
  detectFormat,
  InputError,
  nodeCount,
  readArray,
  rsfAxisNames,
  sharedSamples,
  transposed,
  type Host,
  type Medium,
} from 'paraxial/plugin';

/**
 * Reflection coefficients at the model's nodes: its own thin reflectors and, if asked, half the
 * change of ln(speed) down each cell.
 */
export function modelReflectivity(medium: Medium, contrasts: boolean): Float32Array {
  const { march, lateral } = medium.grid;
  const width = nodeCount(lateral);
  const model = medium.slab(0, march.count);
  const strengths = sharedSamples(march.count * width);
  if (describeTable(model).columns.some(({ name }) => name === 'reflectivity')) {
    strengths.set(columnValues(model, 'reflectivity'));
  }
  if (!contrasts) return strengths;
  const speeds = columnValues(model, 'speed');
  for (let above = 0; above < strengths.length - width; above++) {
    // The step between two levels lies half-way, so they share its coefficient.
    const share = Math.log(speeds[above + width] / speeds[above]) / 4;
    strengths[above] += share;
    strengths[above + width] += share;
  }
  return strengths;
}

export function fileReflectivity(host: Host, medium: Medium, file: string): Float32Array {
  const { march, lateral } = medium.grid;
  const counts = [march, ...lateral].map(({ count }) => count);
  const path = host.input(file);
  const array = readArray(path, { counts }, sharedSamples);
  array.files.forEach((each) => host.input(each));
  const found = array.axes.map(({ count }) => count);
  const wanted = ['z', ...lateral.map(({ name }) => name)];
  const labels = array.axes.map(({ name }) => name ?? '');
  const stored = detectFormat(path) === 'rsf' ? rsfAxisNames(labels) : wanted;
  const depthFastest = stored?.at(-1) === 'z';
  const inOrder = <Item>(list: Item[]): string =>
    String(depthFastest ? [list.at(-1), ...list.slice(0, -1)] : list);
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
  const bad = array.values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) {
    throw new InputError({
      place: `${file}, value ${bad + 1}`,
      problem: `the reflectivity is ${array.values[bad]}`,
      cure: 'Replace it with a finite number.',
    });
  }
  return depthFastest ? transposed(array.values, counts[0]) : array.values;
}
