// Made-up surveys for the bench of large jobs. At a `share` of 1, each has over 4 GiB of traces.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [samples, microseconds] = [1000, 4000];
const traceBytes = 240 + 4 * samples;

/** In metres. */
const [lateralStep, depthStep] = [25, 10];

/** Little-endian SU. `place` sets the header of each trace of each group. A step costs the same whatever the data. */
function writeTraces(
  path: string,
  [groups, traces]: readonly [number, number],
  place: (header: Buffer, group: number, trace: number) => void,
): void {
  const bytes = Buffer.alloc(traces * traceBytes);
  const headers = Array.from({ length: traces }, (_, trace) => bytes.subarray(trace * traceBytes));
  headers.forEach((header, trace) => {
    header.writeInt16LE(1, 28);
    header.writeUInt16LE(samples, 114);
    header.writeUInt16LE(microseconds, 116);
    for (let at = 0; at < samples; at++)
      header.writeFloatLE(Math.sin((at + trace) ** 2), 240 + 4 * at);
  });
  for (let group = 0; group < groups; group++) {
    headers.forEach((header, trace) => place(header, group, trace));
    appendFileSync(path, bytes);
  }
}

/** Writes the speeds and the pipeline, and returns the latter's path. */
function writeJob(
  folder: string,
  depths: number,
  lateral: Readonly<Record<string, number>>,
  stages: object,
): string {
  const nodes = Object.values(lateral).reduce((all, count) => all * count);
  const wave = Float32Array.from({ length: nodes }, (_, at) => Math.sin((at % lateral.x) / 50));
  for (let level = 0; level < depths; level++) {
    const speeds = wave.map((swing) => 2000 + level * (9 + 2 * swing));
    appendFileSync(join(folder, 'speeds.f32'), new Uint8Array(speeds.buffer));
  }
  const axes = [
    { name: 'z', count: depths, step: depthStep },
    ...Object.entries(lateral).map(([name, count]) => ({ name, count, step: lateralStep })),
  ];
  const path = join(folder, 'job.json');
  const environment = { use: 'velocity-model', file: 'speeds.f32', axes };
  const output = ['image.sgy', 'image.png'];
  writeFileSync(
    path,
    JSON.stringify({ environment, propagator: 'split-step-fourier', output, ...stages }),
  );
  return path;
}

export function writeCube(folder: string, share: number): string {
  const side = Math.round(1024 * Math.sqrt(share));
  writeTraces(join(folder, 'cube.su'), [side, side], (header, line, trace) => {
    for (const byte of [72, 80]) {
      header.writeInt32LE(trace * lateralStep, byte);
      header.writeInt32LE(line * lateralStep, byte + 4);
    }
  });
  const starter = { use: 'zero-offset-section', file: 'cube.su', band: [5, 17.5], period: 5.12 };
  return writeJob(folder, 100, { y: side, x: side }, { starter, imager: 'exploding-reflector' });
}

export function writeShots(folder: string, share: number): string {
  const [shots, channels] = [Math.round(2600 * share), 400];
  writeTraces(join(folder, 'shots.su'), [shots, channels], (header, shot, channel) => {
    header.writeInt32LE(shot + 1, 8);
    header.writeInt32LE((channel - channels / 2) * lateralStep, 36);
    header.writeInt32LE((2 * shot + channels / 2) * lateralStep, 72);
    header.writeInt32LE((2 * shot + channel) * lateralStep, 80);
  });
  const starter = {
    use: 'shot-gathers',
    file: 'shots.su',
    wavelet: { ricker: 10 },
    band: [5, 20],
    period: 5.12,
    aperture: 500,
  };
  return writeJob(
    folder,
    100,
    { x: 2 * shots + channels },
    { starter, imager: 'cross-correlation' },
  );
}
