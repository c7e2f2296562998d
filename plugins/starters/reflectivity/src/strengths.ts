import {
  columnValues,
  describeTable,
  detectFormat,
  InputError,
  readArray,
  rsfDepthAxis,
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
  const width = lateral[0].count;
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
  const counts = [medium.grid.march.count, medium.grid.lateral[0].count];
  const path = host.input(file);
  const array = readArray(path, { counts }, sharedSamples);
  array.files.forEach((each) => host.input(each));
  const found = array.axes.map(({ count }) => count);
  const [slow, fast] = array.axes;
  const depthAxis = detectFormat(path) === 'rsf' ? rsfDepthAxis(slow.name, fast?.name) : 0;
  if (depthAxis === undefined) {
    throw new InputError({
      place: file,
      problem: `the labels "${fast.name}" and "${slow.name}" do not say which axis is depth`,
      cure: 'Correct the header.',
    });
  }
  const depthFastest = depthAxis === 1;
  if (String(depthFastest ? found.toReversed() : found) !== String(counts)) {
    throw new InputError({
      place: file,
      problem: `the array is ${found.join(' × ')}, but the model is ${counts.join(' × ')} (z × x)`,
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
