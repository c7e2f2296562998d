import { InputError, shown } from '@paraxial/core';
import type { TraceFile } from '../contracts.ts';
import type { IndexedShot, Mute, ShotIndex } from './contracts.ts';

/** Beyond this, a sum of a trace's samples may overflow single precision. */
const largestSample = 1e30;

function requireFinite(
  values: Float32Array,
  samples: number,
  shot: IndexedShot,
  file: string,
): void {
  for (let at = 0; at < values.length; at++) {
    if (Math.abs(values[at]) < largestSample) continue;
    const trace = shot.traces[Math.floor(at / samples)];
    throw new InputError({
      place: `${file}, trace ${trace + 1}, sample ${(at % samples) + 1}`,
      problem: `the value is ${shown(values[at])}, in shot ${shot.label}`,
      cure: 'Zero it or mark the trace dead. If many are like it, check starter.sampleFormat and starter.byteOrder.',
    });
  }
}

function applyMute(values: Float32Array, index: ShotIndex, shot: IndexedShot, mute: Mute): void {
  const { samples, sampleInterval } = index;
  const { source, receivers, delays } = shot;
  const fade = mute.taper / sampleInterval;
  for (let receiver = 0; receiver < delays.length; receiver++) {
    const distance = Math.hypot(
      receivers.x[receiver] - source.x,
      receivers.y[receiver] - source.y,
      receivers.depth[receiver] - source.depth,
    );
    // In samples, like `fade`.
    const end = (mute.delay + distance / mute.speed - delays[receiver]) / sampleInterval;
    const first = Math.max(0, Math.min(samples, Math.ceil(end - 1e-9)));
    const start = receiver * samples;
    values.fill(0, start, start + first);
    for (let sample = first; fade > 0 && sample < Math.min(samples, end + fade); sample++) {
      values[start + sample] *= 0.5 - 0.5 * Math.cos((Math.PI * (sample - end)) / fade);
    }
  }
}

/**
 * A shot's samples on the axes (receiver, time), at the start of `buffer` if that is given. `file` is
 * the name that messages give.
 */
export function readShot(
  traces: TraceFile,
  index: ShotIndex,
  shot: IndexedShot,
  { file, mute }: { readonly file: string; readonly mute?: Mute },
  buffer?: Float32Array,
): Float32Array {
  const length = shot.traces.length * index.samples;
  const values = buffer?.subarray(0, length) ?? new Float32Array(length);
  traces.readEach(shot.traces, values);
  requireFinite(values, index.samples, shot, file);
  if (mute) applyMute(values, index, shot, mute);
  return values;
}
