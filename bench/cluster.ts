// The times from which docs/large-runs.md estimates a run on a cluster.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gridTable, nodeCount, type Axis, type Table } from '@paraxial/core';
import { Checkpoints } from '../packages/runtime/src/checkpoint/checkpoints.ts';
import { Merger } from '../packages/runtime/src/execute/merge.ts';
import { allocator } from '../packages/runtime/src/execute/packing.ts';
import { closeScratch, openScratch } from '../packages/runtime/src/scratch.ts';
import { printHead, printRow } from './markdown.ts';
import { runOurs } from './programs.ts';

const axisOf = (name: string, count: number, origin: number = 0): Axis => ({
  name,
  count,
  step: 25,
  origin,
  unit: 'm',
});

/** Two shots in 3-D, each over about 256 × 256 nodes, on one thread. */
function timeUnits(command: string, folder: string): void {
  const stages = {
    environment: {
      use: 'layered-model',
      axes: [
        { name: 'z', count: 24, step: 10 },
        ...['y', 'x'].map((name) => ({ name, count: 300, step: 25 })),
      ],
      speed: { value: 2000, gradient: { x: 0.1 } },
      reflectors: [{ surface: { through: [0, 0, 150], slope: { x: 0 } } }],
    },
    propagator: 'fourier-fd',
  };
  const band = { wavelet: { ricker: 15 }, band: [3, 22.5], period: 2, aperture: 2700 };
  const run = (name: string, pipeline: object): ReturnType<typeof runOurs> => {
    writeFileSync(join(folder, name), JSON.stringify({ ...stages, ...pipeline }));
    return runOurs(command, join(folder, name), ['--workers', '1']);
  };
  const line = { first: 3200, step: 50, count: 20 };
  const layout = {
    sources: { x: [3500, 3750], y: [3750] },
    receivers: { x: line, y: line },
    samples: 200,
    sampleInterval: 0.004,
  };
  run('model.json', {
    starter: { use: 'born-shots', ...layout, ...band },
    imager: 'shot-modelling',
    output: 'shots.sgy',
  });
  const { plan, timings } = run('migrate.json', {
    starter: { use: 'shot-gathers', file: 'shots.sgy', ...band },
    imager: 'cross-correlation',
    output: 'image.npy',
  }).record;
  const [ny, nx] = plan.window!;
  const points = ny * nx * plan.grid![0].count * plan.frequencies!.count * plan.shots!.count;
  const perShot = plan.units / plan.shots!.count;
  printRow(
    `March, on ${ny} × ${nx} nodes with ${plan.frequencies!.count / perShot} frequencies in a unit`,
    (1e9 * timings.march) / points,
    'point',
  );
}

/** A batch of 100 × 256 × 656 nodes, which goes into an image on disk. */
async function timeMerge(folder: string): Promise<void> {
  const scratch = openScratch(folder, {
    largestInMemory: 2 ** 26,
    ceiling: { expected: Infinity, bound: Infinity },
  });
  const zeros = allocator(scratch);
  const whole = [axisOf('z', 100), axisOf('y', 1000), axisOf('x', 1000)];
  const part = [whole[0], axisOf('y', 256, 2500), axisOf('x', 656, 2500)];
  const partial = (): Table => {
    const values = zeros.store(nodeCount(part));
    values.write(0, new Float32Array(values.length).fill(1));
    return gridTable({ title: 'Image', axes: part, columns: [{ name: 'amplitude', unit: '' }] }, [
      values,
    ]);
  };
  const timed = async (label: string, work: () => unknown): Promise<void> => {
    const started = performance.now();
    await work();
    printRow(label, (1e6 * (performance.now() - started)) / nodeCount(part), 'node');
  };
  const merging = { merge: 'sum', totals: [whole] } as const;
  const checkpoints = new Checkpoints({
    within: folder,
    identity: { program: 'bench', stages: {}, sources: [] },
    zeros,
    requireUnchanged() {},
    warn: console.warn,
  });
  // Two units make a batch, and this is the second batch.
  const [batch, total] = [2, 0].map((from) => new Merger(merging, 500, from, { zeros }));
  for (const merger of [batch, total, total]) merger.add(partial());
  const second = partial();
  await timed('Adding a unit to its batch', () => batch.add(second));
  await timed('Storing a batch', () => checkpoints.write('pass', batch));
  await timed('Checking a batch and adding it to the image', async () =>
    total.join((await checkpoints.take('pass', 2))!),
  );
  closeScratch(scratch);
}

export async function benchmark(command: string, scratch: string): Promise<void> {
  printHead('The parts of a run on a cluster', 'Part', 'ns', 'For each');
  timeUnits(command, scratch);
  await timeMerge(scratch);
}
