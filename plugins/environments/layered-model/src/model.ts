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
  scaleSpeeds,
  shown,
  shownSpeeds,
  smoothSlowness,
  statedAxes,
  warnOfKilometreSteps,
  warnOfUnlikelySpeeds,
  type Axis,
  type Host,
  type SpeedRange,
  type Store,
  type Table,
} from 'paraxial/plugin';
import type { ModelAxes } from './cells.ts';
import type { Options, SurfaceOption } from './options.ts';
import { paintSpeeds } from './painting.ts';
import { addReflector } from './reflectors.ts';
import { modelRegions, type Region } from './regions.ts';
import { ScatteredSums } from './scattered-sums.ts';

/** The column `speed` on (z, x) or (z, y, x), and `reflectivity` where there are reflectors. */
export function buildModel(options: Options, host: Host): Table {
  const axes = modelAxes(options);
  checkGridSize(spanned(axes), { option: ['axes'] }, host);
  warnOfKilometreSteps(axes, host);

  const columns = [{ name: 'speed', unit: 'm/s' }];
  const values = [modelSpeeds(options, axes, host)];
  if (options.reflectors.length > 0) {
    columns.push({ name: 'reflectivity', unit: '' });
    values.push(modelReflectivity(options, axes, host));
  }
  return gridTable({ title: 'Velocity model', axes: spanned(axes), columns }, values);
}

/** A lone node along y makes a 2-D model: the section there. */
function spanned([z, y, x]: ModelAxes): Axis[] {
  return y.count > 1 ? [z, y, x] : [z, x];
}

/** Whether anything in the description changes along each lateral axis. */
function describedAlong(options: Options): Record<'x' | 'y', boolean> {
  const { speed, layers, polygons, bodies, reflectors } = options;
  const speeds = [speed, ...[...layers, ...polygons, ...bodies].map((shape) => shape.speed)];
  const tops = layers.map(({ top }) => top);
  const surfaces = [...tops, ...reflectors.map(({ surface }) => surface)].filter(
    (each): each is SurfaceOption => typeof each === 'object' && !Array.isArray(each),
  );
  const varies = (name: 'x' | 'y'): boolean =>
    bodies.length > 0 ||
    speeds.some((each) => typeof each !== 'number' && each.gradient[name] !== 0) ||
    surfaces.some((surface) => !('slope' in surface) || surface.slope[name] !== 0);
  return {
    x: varies('x') || polygons.length + reflectors.length > 0 || tops.some(Array.isArray),
    y: varies('y') || reflectors.some(({ points }) => points?.some(({ length }) => length === 3)),
  };
}

function modelAxes(options: Options): ModelAxes {
  const stated = countedAxes(statedAxes(options.axes));
  const described = describedAlong(options);
  const lateral = (name: 'x' | 'y'): Axis => {
    const axis = stated.find((each) => each.name === name);
    if (axis || !described[name]) return axis ?? { ...profileAxis, name };
    throw new InputError({
      option: ['axes'],
      problem: `the model is described along ${name}, but has no ${name} axis`,
      cure: `Add an axis { name: ${name}, count, step }.`,
    });
  };
  const x = lateral('x');
  return [stated.find(({ name }) => name === 'z')!, lateral('y'), x];
}

function modelSpeeds(options: Options, axes: ModelAxes, host: Host): Store {
  const regions = modelRegions(options, axes[2]);
  const speeds = host.store(nodeCount(axes));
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
  scaleSpeeds(speeds, options.scale);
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
  const reminder = 'A gradient is in 1/s, and `value` holds at x = y = z = 0 unless `at` is given.';
  throw new InputError({
    option: speedOption,
    problem: found,
    cure: Object.values(gradient).some(Boolean) ? `${limits} ${reminder}` : limits,
  });
}

function modelReflectivity(options: Options, axes: ModelAxes, host: Host): Store {
  const reflectivity = host.store(nodeCount(axes));
  const sums = new ScatteredSums(reflectivity);
  options.reflectors.forEach((reflector, index) => {
    if (addReflector(reflector, ['reflectors', index], axes, sums)) return;
    host.warn(
      `Reflector ${index + 1} lies outside the grid (${shownExtent(axes)}). ` +
        `Its points are [x, z]${axes[1].count > 1 ? ' or [x, y, z]' : ''}, in metres.`,
    );
  });
  sums.save();
  return reflectivity;
}

function shownExtent(axes: ModelAxes): string {
  return spanned(axes)
    .map((axis) => `${axis.name} from ${shown(axis.origin)} to ${shown(lastCoordinate(axis))} m`)
    .reverse()
    .join(', ');
}
