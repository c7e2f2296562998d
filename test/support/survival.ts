import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { model, paraxial } from './product.ts';

/** 130 shots of two units each: more units than batches, and each on a window of its own. */
export const manyShots = { units: 260 };

const environment = model({
  depths: 13,
  dz: 10,
  positions: 161,
  reflectors: [
    {
      points: [
        [0, 60],
        [1600, 100],
      ],
    },
  ],
});
const shots = { wavelet: { ricker: 20 }, band: [3, 48], period: 1, aperture: 100 };

/**
 * Split-step Fourier that logs each unit, and does to it what files beside it say: its
 * steps are the usual ones whatever they say.
 */
const meddler = `import { appendFileSync, existsSync, rmSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { definePlugin, fourierTraits, thinLens, uniformPhaseShift, z } from 'paraxial/plugin';

const beside = (name: string): string => import.meta.dirname + '/' + name;
const sleep = (milliseconds: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
const taken = (name: string): boolean => { try { return (rmSync(beside(name)), true); } catch { return false; } };

export default definePlugin({
  kind: 'propagator', name: 'meddler', summary: '', options: z.strictObject({}),
  traits: () => fourierTraits({ dispersion: ({ sine }) => Math.sqrt(1 - sine ** 2) }),
  needs: ['field', 'slab', 'unit'],
  create(_, { field, slab, unit: { index } }) {
    appendFileSync(beside('units.log'), index + '\\n');
    if (taken('kill-at-' + index)) process.kill(process.pid, 'SIGKILL');
    if (!isMainThread && taken('end-thread')) process.exit(3);
    if (isMainThread && existsSync(beside('end-thread'))) sleep(50);
    if (existsSync(beside('throw-at-' + index))) throw new Error('as asked');
    while (existsSync(beside('hold-at-' + index))) sleep(20);
    const [shift, lens] = [uniformPhaseShift(field), thinLens(field, slab)];
    return {
      step: () => (shift(slab.meanSlowness, 1), lens(slab.meanSlowness, 1)),
      adjoint: () => (lens(slab.meanSlowness, -1), shift(slab.meanSlowness, -1)),
    };
  },
});
`;

/** Writes `shots.sgy`, and `job.json` which migrates it. `--set propagator=meddler` makes it meddle. */
export async function writeShotJob(cwd, count = 130, more = {}) {
  const starter = {
    use: 'born-shots',
    sources: { first: 150, step: 1300 / count, count },
    offsets: { first: -50, step: 20, count: 6 },
    samples: 100,
    sampleInterval: 0.004,
    ...shots,
  };
  const save = (name, pipeline) => writeFileSync(join(cwd, name), JSON.stringify(pipeline));
  const propagator = 'split-step-fourier';
  save('model.json', {
    environment,
    starter,
    propagator,
    imager: 'shot-modelling',
    output: 'shots.sgy',
  });
  save('job.json', {
    environment,
    starter: { use: 'shot-gathers', file: 'shots.sgy', ...shots },
    propagator,
    imager: 'cross-correlation',
    output: ['image.npy', 'image.sgy'],
    ...more,
  });
  writeFileSync(join(cwd, 'meddler.ts'), meddler);
  const { status, stderr } = await paraxial(['run', 'model.json'], { cwd });
  if (status !== 0) throw new Error(stderr);
  return cwd;
}

export const meddling = ['--set', 'plugins=./meddler.ts', '--set', 'propagator=meddler'];

export const touch = (...path) => writeFileSync(join(...path), '');

/** The units that the meddler has begun, in their order. */
export function unitsBegun(cwd) {
  const path = join(cwd, 'units.log');
  return existsSync(path) ? readFileSync(path, 'utf8').split('\n').slice(0, -1).map(Number) : [];
}

/** The paths of the checkpoints in a folder of outputs, with the one that reaches furthest last. */
export function checkpointsIn(folder) {
  const hidden = join(folder, '.paraxial');
  const names = existsSync(hidden) ? readdirSync(hidden, { recursive: true }) : [];
  return names
    .filter((name) => name.endsWith('.arrow'))
    .map((name) => ({ path: join(hidden, name), to: Number(/-(\d+)\.\w+\.arrow$/.exec(name)[1]) }))
    .sort((a, b) => a.to - b.to);
}

/** A digest of each output but `run.json`, by its name. */
export function outputsIn(folder) {
  const names = readdirSync(folder).filter((name) => name !== 'run.json' && name !== '.paraxial');
  return Object.fromEntries(
    names.map((name) => [
      name,
      createHash('sha256')
        .update(readFileSync(join(folder, name)))
        .digest('hex'),
    ]),
  );
}

export async function until(condition) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 25));
}
