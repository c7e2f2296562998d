import {
  checkGridSize,
  InputError,
  mapLines,
  nodeCount,
  resampler,
  shown,
  type Axis,
  type Host,
  type MapFrame,
  type Medium,
  type Store,
} from 'paraxial/plugin';

/** Speeds in m/s on (depth, ...lateral). */
export interface SpeedGrid {
  readonly depth: Axis;
  /** x, or y and x. */
  readonly lateral: readonly Axis[];
  readonly speeds: Store;
  readonly mapFrame?: MapFrame;
  readonly storedOrder?: Medium['storedOrder'];
}

/** The same model with other steps, in metres, by the names of its axes. */
export function resampled(
  grid: SpeedGrid,
  steps: Record<string, number | undefined>,
  host: Host,
): SpeedGrid {
  if (steps.y !== undefined && grid.lateral.length < 2) {
    const problem = 'the model has no y axis';
    throw new InputError({ option: ['resample', 'y'], problem, cure: 'Remove this step.' });
  }
  const before = [grid.depth, ...grid.lateral];
  const [depth, ...lateral] = before.map((axis) => withStep(axis, steps[axis.name]));
  checkGridSize([depth, ...lateral], { option: ['resample'] }, host);
  let { speeds } = grid;
  if (lateral.some((axis, index) => axis !== grid.lateral[index])) {
    speeds = resampleEach(speeds, { from: grid.lateral, to: lateral, stride: 1 }, host);
  }
  if (depth !== grid.depth) {
    const stride = nodeCount(lateral);
    speeds = resampleEach(speeds, { from: [grid.depth], to: [depth], stride }, host);
  }
  return { ...grid, depth, lateral, speeds };
}

/** Starts where `axis` does, and ends no further on. */
function withStep(axis: Axis, step: number | undefined): Axis {
  if (step === undefined || step === axis.step || axis.count === 1) return axis;
  const count = Math.floor(((axis.count - 1) * axis.step) / step + 1e-6) + 1;
  if (count > 1) return { ...axis, count, step };
  throw new InputError({
    option: ['resample', axis.name],
    problem:
      `a step of ${shown(step)} m is more than the ${shown((axis.count - 1) * axis.step)} m ` +
      `that the model spans along ${axis.name}`,
    cure: 'Give a smaller step, in metres.',
  });
}

/** Resamples each line or plane of `speeds`, which is used up. Its nodes lie `stride` apart. */
function resampleEach(
  speeds: Store,
  { from, to, stride }: { from: readonly Axis[]; to: readonly Axis[]; stride: number },
  host: Host,
): Store {
  const count = nodeCount(from);
  const slowness = new Float32Array(count);
  const result = host.store((speeds.length / count) * nodeCount(to));
  const resample = resampler(from, to, 'linear');
  mapLines(speeds, result, { count, stride }, (source, target) => {
    invert(source, slowness);
    resample(slowness, target);
    invert(target, target);
  });
  speeds.close?.();
  return result;
}

function invert(source: Float32Array, target: Float32Array): void {
  for (let index = 0; index < target.length; index++) target[index] = 1 / source[index];
}
