import {
  InputError,
  readShot,
  TraceTransform,
  type ShotIndex,
  type Spectra,
  type TraceFile,
} from 'paraxial/plugin';
import type { GatherOptions } from './options.ts';

/** The samples of one shot, muted, on the axes (receiver, time). Valid until the next is read. */
export type ShotReader = (shot: number) => Float32Array;

export function mostTraces({ shots }: ShotIndex): number {
  return shots.reduce((most, { traces }) => Math.max(most, traces.length), 0);
}

/** The file is opened at the first reading, since a thread may never get a unit. */
export function shotReader(
  open: () => TraceFile,
  index: ShotIndex,
  options: GatherOptions,
): ShotReader {
  let file: TraceFile | undefined;
  let buffer: Float32Array | undefined;
  return (shot) => {
    buffer ??= new Float32Array(mostTraces(index) * index.samples);
    return readShot((file ??= open()), index, index.shots[shot], options, buffer);
  };
}

/** Reads on until a shot holds something, which is nearly always the first. */
export function requireSignal(
  read: ShotReader,
  { shots }: ShotIndex,
  { file, mute }: GatherOptions,
): void {
  if (shots.some((_, shot) => read(shot).some(Boolean))) return;
  throw new InputError({
    place: file,
    problem: `every trace is zero${mute ? ' after the mute' : ''}`,
    cure: mute
      ? 'Check starter.mute: its speed is in m/s and its delay in seconds.'
      : 'Check the file with `paraxial inspect`.',
  });
}

/** Returns what gives a shot's harmonics. It holds one shot, since a shot's units follow each other. */
export function shotSpectra(
  read: ShotReader,
  index: ShotIndex,
  { length, harmonics }: { length: number; harmonics: readonly number[] },
): (shot: number) => Spectra {
  const { samples } = index;
  let room: Float32Array[] | undefined;
  let transform: TraceTransform | undefined;
  let held: { shot: number; spectra: Spectra } | undefined;
  return (shot) => {
    if (held?.shot === shot) return held.spectra;
    const traces = read(shot);
    const count = traces.length / samples;
    room ??= [0, 1].map(() => new Float32Array(mostTraces(index) * harmonics.length));
    const [real, imaginary] = room.map((part) => part.subarray(0, count * harmonics.length));
    held = { shot, spectra: { real, imaginary } };
    transform ??= new TraceTransform(samples, length, harmonics);
    transform.analyse(
      traces,
      Int32Array.from({ length: count }, (_, trace) => trace),
      held.spectra,
    );
    return held.spectra;
  };
}
