import {
  coordinate,
  countedAxes,
  InputError,
  profileAxis,
  readArray,
  sharedSamples,
  shown,
  statedAxes,
  transposed,
  type Axis,
  type Host,
  type StatedAxis,
} from 'paraxial/plugin';
import type { SpeedGrid } from './grid.ts';
import type { Options } from './options.ts';
import { checkLineLength, countsDivide, warnIfOnItsSide } from './orientation.ts';
import { rsfAxes } from './rsf-axes.ts';
import { acceptSpeeds, type OtherReading } from './speeds.ts';

type ArrayFormat = 'rsf' | 'npy' | 'raw';

export function readArrayModel(
  path: string,
  format: ArrayFormat,
  options: Options,
  host: Host,
): SpeedGrid {
  const { file, byteOrder, type } = options;
  const stated = options.axes && statedAxes(options.axes);
  const counts = format === 'raw' && stated && countedAxes(stated).map(({ count }) => count);
  const layout = counts ? { counts, byteOrder, type } : undefined;
  const { values, files, axes: header } = readArray(path, layout, sharedSamples);
  for (const companion of files) if (companion !== path) host.input(companion);

  const shape = header.map(({ count }) => count);
  checkDimensions(shape, file);
  if (!stated && format === 'npy') throw missingAxes(shape, file);
  const axes = stated ? fittedAxes(stated, shape, file) : rsfAxes(header, file);

  const otherOrder = byteOrder === 'big' ? 'little' : 'big';
  const swapped: OtherReading | undefined = layout && {
    setting: `byteOrder: ${otherOrder}`,
    read: () => readArray(path, { ...layout, byteOrder: otherOrder }).values,
  };
  const locate = (index: number): string => nodeName(index, axes);
  acceptSpeeds({ values, locate, otherReadings: swapped ? [swapped] : [] }, options, host);

  if (axes.length === 1) return { depth: axes[0], across: profileAxis, speeds: values };
  const [slow, fast] = axes;
  if (stated) {
    const countsShowOrder =
      format === 'raw'
        ? !countsDivide(slow.count, fast.count)
        : slow.count !== fast.count && stated.some(({ count }) => count !== undefined);
    const isSound = format !== 'raw' || checkLineLength(values, axes, file, host);
    if (isSound && !countsShowOrder) warnIfOnItsSide(values, axes, file, host);
  }
  if (slow.name === 'z') return { depth: slow, across: fast, speeds: values };
  return { depth: fast, across: slow, speeds: transposed(values, fast.count) };
}

function checkDimensions(shape: readonly number[], file: string): void {
  const dimensions = shape.filter((count) => count > 1).length;
  if (dimensions === 1 || dimensions === 2) return;
  throw new InputError({
    place: file,
    problem: `the array has the shape ${shape.join(' × ')}, but only 2-D models and profiles are supported`,
    cure: 'Give one vertical section, or one profile of two or more depths.',
  });
}

function missingAxes(shape: readonly number[], file: string): InputError {
  const z = '{ name: z, step: 10 }';
  const isProfile = shape.filter((count) => count > 1).length === 1;
  return new InputError({
    option: ['axes'],
    problem: `${file} has the shape ${shape.join(' × ')}, but NPY does not record what its axes are`,
    cure:
      'Give `axes`, slowest first and with steps in metres, as in ' +
      `\`axes: [${isProfile ? z : `${z}, { name: x, step: 10 }`}]\`.`,
  });
}

/** The stated axes with the file's counts, which must agree with any that are stated. */
function fittedAxes(stated: readonly StatedAxis[], shape: readonly number[], file: string): Axis[] {
  const counts = shape.length > stated.length ? shape.filter((count) => count > 1) : shape;
  const fits = (candidate: readonly number[]): boolean =>
    candidate.length === stated.length &&
    stated.every(({ count }, index) => count === undefined || count === candidate[index]);
  if (fits(counts)) return stated.map((axis, index) => ({ ...axis, count: counts[index] }));

  const wanted = stated.map(({ count }) => count ?? 'any').join(' × ');
  const names = stated.map(({ name }) => name);
  throw new InputError({
    option: ['axes'],
    problem: `${file} has the shape ${shape.join(' × ')}, but \`axes\` states ${wanted} (${names.join(', ')})`,
    cure: fits(counts.toReversed())
      ? `It looks transposed. Axes go slowest first: list ${names[1]} before ${names[0]}.`
      : "List each of the file's axes, slowest first. The counts may be left out.",
  });
}

/** `index [3, 17] (z = 37.5 m, x = 5212.5 m)`, counted from 0 and slowest first, as in NumPy. */
function nodeName(index: number, axes: readonly Axis[]): string {
  const length = axes[axes.length - 1].count;
  const indices = axes.length === 1 ? [index] : [Math.floor(index / length), index % length];
  const position = axes.map(
    (axis, at) => `${axis.name} = ${shown(coordinate(axis, indices[at]))} m`,
  );
  return `index [${indices.join(', ')}] (${position.join(', ')})`;
}
