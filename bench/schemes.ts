import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Axis } from '@paraxial/core';
import { resampler, type Interpolation } from '@paraxial/numerics';
import { runOurs } from './programs.ts';
import { medians } from './rounds.ts';
import { findSource, shape, writeSection, type Source } from './sections.ts';
import { printHead, printRow } from './markdown.ts';

/** Each scheme, and whether it is worth its time on the cube. */
const schemes: [string, boolean][] = [
  ['split-step-fourier', true],
  ['generalized-screen', false],
  ['{ use: generalized-screen, order: 4 }', false],
  ['chebyshev-fourier', true],
  ['{ use: chebyshev-fourier, order: 4 }', false],
  ['{ use: chebyshev-fourier, form: linear }', false],
  ['{ use: fourier-fd, coefficients: plain }', false],
  ['fourier-fd', true],
  ['{ use: fourier-fd, splitting: four-way }', true],
  ['pspi', true],
  ['{ use: pspi, blend: 5 }', false],
  ['implicit-fd', true],
  ['{ use: implicit-fd, angle: 80 }', true],
  ['{ use: implicit-fd, angle: 87 }', false],
  ['multiway-fd', true],
  ['{ use: multiway-fd, angle: 60, depthOrder: 2 }', true],
  ['{ use: multiway-fd, angle: 60, lateral: modified-6 }', false],
  ['split-step-pade', false],
];

/** A square whose diagonal lies along the middle half of the line, and the depths that it lights. */
const cube = { side: 256, depths: 160, samples: 375, firstTrace: 180 };

const floats = (bytes: Uint8Array): Float32Array => new Float32Array(new Uint8Array(bytes).buffer);

const lineAxis = (count: number, step: number, origin: number): Axis => ({
  name: 'x',
  unit: 'm',
  count,
  step,
  origin,
});

/** Rows of the line, resampled to where the cube's node (y, x) finds its value at y + x. */
function turned(
  rows: number,
  row: (index: number) => Float32Array,
  interpolation: Interpolation,
): Float32Array[] {
  const to = lineAxis(2 * cube.side - 1, Math.SQRT1_2, cube.firstTrace);
  const resample = resampler([lineAxis(shape.positions, 1, 0)], [to], interpolation);
  return Array.from({ length: rows }, (_, index) => {
    const target = new Float32Array(to.count);
    resample(row(index), target);
    return target;
  });
}

const rowOf = (values: Float32Array) => (level: number) =>
  values.subarray(level * shape.positions, (level + 1) * shape.positions);

/** The line, turned by 45° and extended along its strike: the worst azimuth for a split scheme. */
function writeTurned({ speeds, traces }: Source, folder: string): string {
  const { side, depths, samples } = cube;
  const sampleOf = (sample: number): Float32Array =>
    Float32Array.from({ length: shape.positions }, (_, trace) =>
      traces.readFloatLE(trace * (240 + 4 * shape.samples) + 240 + 4 * sample),
    );
  const [levels, times] = [
    turned(depths, rowOf(speeds), 'linear'),
    turned(samples, sampleOf, 'sinc'),
  ];
  const traceBytes = 240 + 4 * samples;
  const section = Buffer.alloc(side ** 2 * traceBytes);
  const model = new Float32Array(depths * side ** 2);
  for (let node = 0; node < side ** 2; node++) {
    const [x, y, start] = [node % side, Math.floor(node / side), node * traceBytes];
    section.writeInt16LE(-10, start + 70);
    [x, y, x, y].forEach((cells, word) =>
      section.writeInt32LE(10 * shape.step * cells, start + 72 + 4 * word),
    );
    section.writeUInt16LE(samples, start + 114);
    section.writeUInt16LE(shape.microseconds, start + 116);
    times.forEach((values, sample) =>
      section.writeFloatLE(values[x + y], start + 240 + 4 * sample),
    );
    levels.forEach((values, level) => (model[level * side ** 2 + node] = values[x + y]));
  }
  const axes = [depths, side, side].map((count, axis) => ({
    name: 'zyx'[axis],
    count,
    step: shape.step,
  }));
  const pipeline = {
    environment: { use: 'velocity-model', file: 'speeds.f32', axes },
    starter: { use: 'zero-offset-section', file: 'cube.su', band: [1, 25], period: 3.2 },
    imager: 'exploding-reflector',
    output: 'image.npy',
  };
  mkdirSync(folder);
  writeFileSync(join(folder, 'cube.su'), section);
  writeFileSync(join(folder, 'speeds.f32'), model);
  writeFileSync(join(folder, 'pipeline.json'), JSON.stringify(pipeline));
  return join(folder, 'pipeline.json');
}

/** The normalised correlation of two images over a window of levels and positions. */
function score(
  images: ((level: number, position: number) => number)[],
  [top, bottom, left, right]: number[],
): number {
  let [cross, first, second] = [0, 0, 0];
  for (let level = top; level < bottom; level++) {
    for (let position = left; position < right; position++) {
      const [a, b] = images.map((image) => image(level, position));
      cross += a * b;
      first += a * a;
      second += b * b;
    }
  }
  return cross / Math.sqrt(first * second);
}

export function benchmark(command: string, scratch: string, rounds: number): void {
  const data = process.env.PARAXIAL_REFERENCE_DATA;
  if (!data) return console.log('The scores need Marmousi: set PARAXIAL_REFERENCE_DATA.');
  const truth = floats(readFileSync(join(data, 'cases/marmousi/ref_xfast.f32')));
  const source = findSource();
  const line = writeSection(source, 1, join(scratch, 'line'));
  const plane = writeTurned(source, join(scratch, 'cube'));
  const turnedTruth = turned(cube.depths, rowOf(truth), 'sinc');

  /** The image, and the seconds of the march. */
  const migrate = (
    pipeline: string,
    propagator: string,
    flags: string[],
  ): [Float32Array, number] => {
    const { timings, outputs } = runOurs(command, pipeline, [
      '--set',
      `propagator=${propagator}`,
      ...flags,
    ]).record;
    const bytes = readFileSync(outputs[0]);
    return [floats(bytes.subarray(10 + bytes.readUInt16LE(8))), timings.march];
  };
  const baseline = (pipeline: string, flags: string[]): number =>
    migrate(pipeline, schemes[0][0], flags)[1];

  printHead("Score, and cost over split-step's", '', 'line', 'cost', 'cube', 'cost');
  for (const [propagator, onCube] of schemes) {
    const [lineScore, lineCost] = medians(propagator === 'split-step-pade' ? 1 : rounds, () => {
      const [image, seconds] = migrate(line.pipeline, propagator, ['--workers', '1']);
      const views = [image, truth].map(
        (values) => (level: number, at: number) => values[level * shape.positions + at],
      );
      return [
        score(views, [40, 260, 60, 660]),
        seconds / baseline(line.pipeline, ['--workers', '1']),
      ];
    });
    const [cubeScore, cubeCost] = medians(1, () => {
      if (!onCube) return [NaN, NaN];
      const [image, seconds] = migrate(plane, propagator, []);
      const views = [
        (level: number, at: number) => image[level * cube.side ** 2 + at * (cube.side + 1)],
        (level: number, at: number) => turnedTruth[level][2 * at],
      ];
      return [score(views, [40, 150, 64, 192]), seconds / baseline(plane, [])];
    });
    printRow(
      propagator,
      lineScore.toFixed(4),
      lineCost,
      onCube ? cubeScore.toFixed(4) : '-',
      cubeCost,
    );
  }
}
