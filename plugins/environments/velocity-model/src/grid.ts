import {
  checkGridSize,
  InputError,
  resampler,
  sharedSamples,
  shown,
  transposed,
  type Axis,
  type MapFrame,
  type Medium,
} from 'paraxial/plugin';

/** Speeds in m/s on (depth, across), in shared memory. */
export interface SpeedGrid {
  readonly depth: Axis;
  readonly across: Axis;
  readonly speeds: Float32Array;
  readonly mapFrame?: MapFrame;
  readonly storedOrder?: Medium['storedOrder'];
}

/** The same model with other steps, in metres. */
export function resampled(grid: SpeedGrid, steps: { x?: number; z?: number }): SpeedGrid {
  const [depth, across] = [withStep(grid.depth, steps.z), withStep(grid.across, steps.x)];
  checkGridSize([depth, across], { option: ['resample'] });
  let { speeds } = grid;
  if (across !== grid.across) speeds = resampleLines(speeds, grid.across, across);
  if (depth !== grid.depth) {
    const traces = resampleLines(transposed(speeds, across.count), grid.depth, depth);
    speeds = transposed(traces, depth.count);
  }
  return { ...grid, depth, across, speeds };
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

function resampleLines(speeds: Float32Array, from: Axis, to: Axis): Float32Array {
  const lines = speeds.length / from.count;
  const result = sharedSamples(lines * to.count);
  const resample = resampler([from], [to], 'linear');
  const slowness = new Float32Array(from.count);
  for (let line = 0; line < lines; line++) {
    const target = result.subarray(line * to.count, (line + 1) * to.count);
    invert(speeds.subarray(line * from.count), slowness);
    resample(slowness, target);
    invert(target, target);
  }
  return result;
}

function invert(source: Float32Array, target: Float32Array): void {
  for (let index = 0; index < target.length; index++) target[index] = 1 / source[index];
}
