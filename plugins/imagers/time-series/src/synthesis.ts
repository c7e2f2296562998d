import { columnValues, coordinate, describeTable, type Table } from 'paraxial/plugin';
import type { Window } from './window.ts';

/**
 * Re Σ weight·p(ω)·exp(−iωt), from pressures on (frequency, range, depth) to traces on (time,
 * range, depth). A direct sum allows any band and any sample interval, and costs far less than the
 * marches that fed it.
 */
export function synthesise(
  spectra: Table,
  weights: readonly number[],
  window: Window,
): Float32Array {
  const [frequencies, ranges, depths] = describeTable(spectra).axes;
  const [real, imaginary] = [columnValues(spectra, 're'), columnValues(spectra, 'im')];
  const { origin, step, count } = window.axis;
  const traces = ranges.count * depths.count;
  const samples = new Float32Array(count * traces);
  const sum = new Float64Array(count);
  for (let trace = 0; trace < traces; trace++) {
    const start =
      origin + coordinate(ranges, Math.floor(trace / depths.count)) / window.reductionSpeed;
    sum.fill(0);
    weights.forEach((weight, at) => {
      const omega = 2 * Math.PI * coordinate(frequencies, at);
      const [re, im] = [real[at * traces + trace], imaginary[at * traces + trace]];
      const size = weight * Math.hypot(re, im);
      addCosine(sum, size, omega * start - Math.atan2(im, re), omega * step);
    });
    for (let time = 0; time < count; time++) samples[time * traces + trace] = sum[time];
  }
  return samples;
}

/** Adds size·cos(phase + n·turn) to each sample n, by turning a phasor. */
function addCosine(sum: Float64Array, size: number, phase: number, turn: number): void {
  const [cosine, sine] = [Math.cos(turn), Math.sin(turn)];
  let x = size * Math.cos(phase);
  let y = size * Math.sin(phase);
  for (let sample = 0; sample < sum.length; sample++) {
    sum[sample] += x;
    const turned = x * cosine - y * sine;
    y = x * sine + y * cosine;
    x = turned;
  }
}
