import {
  checkGridSize,
  countedAxes,
  gridTable,
  InputError,
  lastCoordinate,
  mistakenQuantity,
  nodeCount,
  possibleSpeeds,
  profileAxis,
  sharedSamples,
  shown,
  shownSpeeds,
  smoothSlowness,
  statedAxes,
  warnOfKilometreSteps,
  warnOfUnlikelySpeeds,
  type Axis,
  type Host,
  type SpeedRange,
  type Table,
} from 'paraxial/plugin';
import type { Options } from './options.ts';
import { paintSpeeds } from './painting.ts';
import { addReflector } from './reflectors.ts';
import { modelRegions, type Region } from './regions.ts';

/** The column `speed` on (z, x), and `reflectivity` where there are reflectors. */
export function buildModel(options: Options, host: Host): Table {
  const axes = modelAxes(options);
  checkGridSize(axes, { option: ['axes'] });
  warnOfKilometreSteps(axes, host);

  const columns = [{ name: 'speed', unit: 'm/s' }];
  const values = [modelSpeeds(options, axes, host)];
  if (options.reflectors.length > 0) {
    columns.push({ name: 'reflectivity', unit: '' });
    values.push(modelReflectivity(options, axes, host));
  }
  return gridTable({ title: 'Velocity model', axes, columns }, values);
}

function modelAxes(options: Options): Axis[] {
  const [first, second] = countedAxes(statedAxes(options.axes));
  if (second !== undefined) return first.name === 'z' ? [first, second] : [second, first];

  const { speed, layers, polygons, reflectors } = options;
  const speeds = [speed, ...layers.map((layer) => layer.speed)];
  const variesWithX =
    polygons.length + reflectors.length > 0 ||
    layers.some(({ top }) => typeof top !== 'number') ||
    speeds.some((each) => typeof each !== 'number' && each.gradient.x !== 0);
  if (variesWithX) {
    throw new InputError({
      option: ['axes'],
      problem: 'the model is described along x, but has no x axis',
      cure: 'Add an axis { name: x, count, step }.',
    });
  }
  return [first, profileAxis];
}

function modelSpeeds(options: Options, axes: readonly Axis[], host: Host): Float32Array {
  const regions = modelRegions(options);
  const speeds = sharedSamples(nodeCount(axes));
  const ranges = paintSpeeds(regions, axes, speeds);
  regions.forEach((region, index) => {
    if (ranges[index].slowest < Infinity) checkRegionSpeeds(region, ranges[index]);
    else if (index > 0) {
      host.warn(
        `Nothing of ${region.name} is in the model: it lies outside the grid ` +
          `(${shownExtent(axes)}), has no area, or is covered by shapes painted after it.`,
      );
    }
  });
  const range = {
    slowest: Math.min(...ranges.map(({ slowest }) => slowest)),
    fastest: Math.max(...ranges.map(({ fastest }) => fastest)),
  };
  warnOfUnlikelySpeeds(range, 'the model', 'If so, multiply them by 0.3048.', host);
  smoothSlowness(speeds, axes, options.smoothing);
  return speeds;
}

function checkRegionSpeeds({ name, speedOption, gradient }: Region, range: SpeedRange): void {
  if (range.slowest >= possibleSpeeds.slowest && range.fastest <= possibleSpeeds.fastest) return;
  const found = `the speed of ${name} is ${shownSpeeds(range)} m/s`;
  if (range.slowest > 0 && mistakenQuantity(range) === 'km/s') {
    throw new InputError({
      option: speedOption,
      problem: `${found}, which looks like km/s`,
      cure: 'Give speeds in m/s.',
    });
  }
  const limits = `Give a speed that stays within ${shownSpeeds(possibleSpeeds)} m/s.`;
  const reminder = 'A gradient is in 1/s, and `value` holds at x = 0, z = 0 unless `at` is given.';
  throw new InputError({
    option: speedOption,
    problem: found,
    cure: gradient.x === 0 && gradient.z === 0 ? limits : `${limits} ${reminder}`,
  });
}

function modelReflectivity(options: Options, axes: readonly Axis[], host: Host): Float32Array {
  const reflectivity = sharedSamples(nodeCount(axes));
  options.reflectors.forEach(({ points, strength }, index) => {
    if (addReflector(points, strength, axes, reflectivity)) return;
    host.warn(
      `Reflector ${index + 1} lies outside the grid (${shownExtent(axes)}). ` +
        'Its points are [x, z], in metres.',
    );
  });
  return reflectivity;
}

function shownExtent(axes: readonly Axis[]): string {
  return axes
    .map((axis) => `${axis.name} from ${shown(axis.origin)} to ${shown(lastCoordinate(axis))} m`)
    .reverse()
    .join(', ');
}
