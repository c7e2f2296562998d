import {
  coordinate,
  countedAxes,
  InputError,
  nodeCount,
  profileAxis,
  shown,
  statedAxes,
  storeArray,
  type Axis,
  type Host,
  type StatedAxis,
  type Store,
} from 'paraxial/plugin';
import { inDepthOrder, warnOfCubeOrder } from './cube-order.ts';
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
  const newStore = (length: number): Store => host.store(length);
  const { values, files, unit, axes: header, mapFrame } = storeArray(path, layout, newStore);
  for (const companion of files) if (companion !== path) host.input(companion);

  const shape = header.map(({ count }) => count);
  checkDimensions(shape, file);
  if (!stated && format === 'npy') throw missingAxes(shape, file);
  const axes = stated ? fittedAxes(stated, shape, file) : rsfAxes(header, file);

  const otherOrder = byteOrder === 'big' ? 'little' : 'big';
  const swapped: OtherReading | undefined = layout && {
    setting: `byteOrder: ${otherOrder}`,
    read: () => storeArray(path, { ...layout, byteOrder: otherOrder }, newStore).values,
  };
  const locate = (index: number): string => nodeName(index, axes);
  acceptSpeeds({ values, unit, locate, otherReadings: swapped ? [swapped] : [] }, options, host);

  if (stated) checkOrder(values, { stated, axes, format }, file, host);
  const named = (name: string): Axis[] => axes.filter((axis) => axis.name === name);
  const lateral = [...named('y').filter(({ count }) => count > 1), named('x')[0] ?? profileAxis];
  return {
    depth: named('z')[0],
    lateral,
    speeds: inDepthOrder(values, axes, host),
    // The header's frame belongs to the header's axes, and not to a slice of them.
    mapFrame: stated || header.length > axes.length ? undefined : mapFrame,
  };
}

/** Looks for signs that the file's axes are not in the stated order. */
function checkOrder(
  values: Store,
  layout: { stated: readonly StatedAxis[]; axes: readonly Axis[]; format: ArrayFormat },
  file: string,
  host: Host,
): void {
  const { stated, format } = layout;
  const axes = layout.axes
    .map((axis, index) => ({ ...axis, counted: stated[index].count !== undefined }))
    .filter(({ count }) => count > 1);
  if (axes.length === 3) {
    const shape = format === 'raw' ? undefined : axes.map(({ count }) => count);
    warnOfCubeOrder(values, axes, { file, host, shape });
  }
  if (axes.length !== 2 || !axes.some(({ name }) => name === 'z')) return;
  const [slow, fast] = axes;
  const countsShowOrder =
    format === 'raw'
      ? !countsDivide(slow.count, fast.count)
      : slow.count !== fast.count && (slow.counted || fast.counted);
  const isSound = format !== 'raw' || checkLineLength(values, axes, file, host);
  if (isSound && !countsShowOrder) warnIfOnItsSide(values, axes, file, host);
}

function checkDimensions(shape: readonly number[], file: string): void {
  const dimensions = shape.filter((count) => count > 1).length;
  if (dimensions >= 1 && dimensions <= 3) return;
  throw new InputError({
    place: file,
    problem: `the array has the shape ${shape.join(' × ')}, but a model has one, two or three axes`,
    cure: 'Give a cube, a vertical section, or one profile of two or more depths.',
  });
}

function missingAxes(shape: readonly number[], file: string): InputError {
  const names = ['z', 'zx', 'zyx'][shape.filter((count) => count > 1).length - 1];
  const example = [...names].map((name) => `{ name: ${name}, step: 10 }`).join(', ');
  return new InputError({
    option: ['axes'],
    problem: `${file} has the shape ${shape.join(' × ')}, but NPY does not record what its axes are`,
    cure: `Give \`axes\`, slowest first and with steps in metres, as in \`axes: [${example}]\`.`,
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
      ? `It looks transposed. Axes go slowest first: list ${names.toReversed().join(' before ')}.`
      : "List each of the file's axes, slowest first. The counts may be left out.",
  });
}

/** `index [3, 17] (z = 37.5 m, x = 5212.5 m)`, counted from 0 and slowest first, as in NumPy. */
function nodeName(index: number, axes: readonly Axis[]): string {
  const indices = axes.map(
    ({ count }, at) => Math.floor(index / nodeCount(axes.slice(at + 1))) % count,
  );
  const position = axes.map(
    (axis, at) => `${axis.name} = ${shown(coordinate(axis, indices[at]))} m`,
  );
  return `index [${indices.join(', ')}] (${position.join(', ')})`;
}
