import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The size of the Marmousi case. */
export const shape = { depths: 280, positions: 720, samples: 500, step: 12.5, microseconds: 8000 };

const traceBytes = 240 + 4 * shape.samples;

export interface Section {
  readonly folder: string;
  readonly pipeline: string;
  /** Positions times depths. */
  readonly nodes: number;
}

export interface Source {
  readonly name: string;
  readonly speeds: Float32Array;
  /** Little-endian SU. */
  readonly traces: Buffer;
}

function marmousi(folder: string): Source {
  const read = (name: string): Buffer => readFileSync(join(folder, 'cases/marmousi', name));
  const speeds = new Float32Array(new Uint8Array(read('vel_xfast.f32')).buffer);
  return { name: 'Marmousi', speeds, traces: read('zo.su') };
}

/** The cost of a step does not depend on the data, so any model that varies sideways will do. */
function standIn(): Source {
  const { depths, positions, samples } = shape;
  const speeds = Float32Array.from({ length: depths * positions }, (_, at) => {
    const [level, position] = [Math.floor(at / positions), at % positions];
    return 1500 + level * (9 + 2 * Math.sin(position / 50));
  });
  const traces = Buffer.alloc(positions * traceBytes);
  for (let at = 0; at < positions * samples; at++) {
    const start = Math.floor(at / samples) * traceBytes;
    traces.writeFloatLE(Math.sin(at * at), start + 240 + 4 * (at % samples));
  }
  return {
    name: "a made-up section of Marmousi's size (set PARAXIAL_REFERENCE_DATA for the real one)",
    speeds,
    traces,
  };
}

export function findSource(): Source {
  const folder = process.env.PARAXIAL_REFERENCE_DATA;
  return folder ? marmousi(folder) : standIn();
}

/** Writes the source `copies` times side by side, every other copy mirrored, for both programs. */
export function writeSection(source: Source, copies: number, folder: string): Section {
  const { depths, positions, samples, step, microseconds } = shape;
  const width = copies * positions;
  const original = (position: number): number =>
    Math.floor(position / positions) % 2 === 0
      ? position % positions
      : positions - 1 - (position % positions);

  const traces = Buffer.alloc(width * traceBytes);
  for (let position = 0; position < width; position++) {
    const [to, from] = [position * traceBytes, original(position) * traceBytes];
    source.traces.copy(traces, to + 240, from + 240, from + traceBytes);
    traces.writeInt16LE(-10, to + 70);
    for (const byte of [72, 80]) traces.writeInt32LE(10 * step * position, to + byte);
    traces.writeUInt16LE(samples, to + 114);
    traces.writeUInt16LE(microseconds, to + 116);
  }
  const speeds = Float32Array.from(
    { length: depths * width },
    (_, at) => source.speeds[Math.floor(at / width) * positions + original(at % width)],
  );
  // Seismic Unix does not average slowness over a step, so it gets that done.
  const midStep = speeds.map((speed, at) => 2 / (1 / speed + 1 / (speeds[at + width] ?? speed)));
  const pipeline = {
    environment: {
      use: 'velocity-model',
      file: 'speeds.f32',
      axes: [
        { name: 'z', count: depths, step },
        { name: 'x', count: width, step },
      ],
    },
    starter: { use: 'zero-offset-section', file: 'section.su', band: [1, 30] },
    propagator: { use: 'implicit-fd', angle: 80 },
    imager: 'exploding-reflector',
    output: 'image.npy',
  };
  mkdirSync(folder);
  writeFileSync(join(folder, 'section.su'), traces);
  writeFileSync(join(folder, 'speeds.f32'), speeds);
  writeFileSync(join(folder, 'mid-step.f32'), midStep);
  writeFileSync(join(folder, 'pipeline.json'), JSON.stringify(pipeline));
  return { folder, pipeline: join(folder, 'pipeline.json'), nodes: depths * width };
}
