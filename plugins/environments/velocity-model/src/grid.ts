import {
  checkGridSize,
  InputError,
  nodeCount,
  resampler,
  sharedSamples,
  shown,
  transposed,
  type Axis,
  type MapFrame,
  type Medium,
} from 'paraxial/plugin';

/** Speeds in m/s on (depth, ...lateral), in shared memory. */
export interface SpeedGrid {
  readonly depth: Axis;
  /** x, or y and x. */
  readonly lateral: readonly Axis[];
  readonly speeds: Float32Array;
  readonly mapFrame?: MapFrame;
  readonly storedOrder?: Medium['storedOrder'];
}

/** The same model with other steps, in metres, by the names of its axes. */
export function resampled(grid: SpeedGrid, steps: Record<string, number | undefined>): SpeedGrid {
  if (steps.y !== undefined && grid.lateral.length < 2) {
    const problem = 'the model has no y axis';
    throw new InputError({ option: ['resample', 'y'], problem, cure: 'Remove this step.' });
  }
  const before = [grid.depth, ...grid.lateral];
  const [depth, ...lateral] = before.map((axis) => withStep(axis, steps[axis.name]));
  checkGridSize([depth, ...lateral], { option: ['resample'] });
  let { speeds } = grid;
  if (lateral.some((axis, index) => axis !== grid.lateral[index])) {
    speeds = resampleEach(speeds, grid.lateral, lateral);
  }
  if (depth !== grid.depth) {
    const traces = resampleEach(transposed(speeds, nodeCount(lateral)), [grid.depth], [depth]);
    speeds = transposed(traces, depth.count);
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

/** Resamples each of the lines or planes that follow one another in `speeds`. */
function resampleEach(
  speeds: Float32Array,
  from: readonly Axis[],
  to: readonly Axis[],
): Float32Array {
  const [slowness, length] = [new Float32Array(nodeCount(from)), nodeCount(to)];
  const count = speeds.length / slowness.length;
  const result = sharedSamples(count * length);
  const resample = resampler(from, to, 'linear');
  for (let index = 0; index < count; index++) {
    const target = result.subarray(index * length, (index + 1) * length);
    invert(speeds.subarray(index * slowness.length), slowness);
    resample(slowness, target);
    invert(target, target);
  }
  return result;
}

function invert(source: Float32Array, target: Float32Array): void {
  for (let index = 0; index < target.length; index++) target[index] = 1 / source[index];
}
