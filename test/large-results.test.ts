import { createHash } from 'node:crypto';
import { readFileSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  columnStore,
  columnValues,
  gridTable,
  nodeCount,
  storeOf,
  valuesInBand,
} from '@paraxial/core';
import { builtIns, preferences } from '@paraxial/distribution';
import { findWriter } from '@paraxial/formats';
import { TraceTransform } from '@paraxial/numerics';
import { planRun } from '@paraxial/runtime';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Merger } from '../packages/runtime/src/execute/merge.ts';
import { allocator, freshZeros } from '../packages/runtime/src/execute/packing.ts';
import { closeScratch, openScratch } from '../packages/runtime/src/scratch.ts';
import { scratchFolders } from './support/files.ts';
import { model, paraxial } from './support/product.ts';
import { checkpointsIn, meddling, outputsIn, touch, writeShotJob } from './support/survival.ts';

const newFolder = scratchFolders();
const scratch = openScratch(newFolder(), {
  largestInMemory: 0,
  ceiling: { expected: Infinity, bound: Infinity },
});
const onDisk = allocator(scratch);
afterAll(() => closeScratch(scratch));

const assets = {
  font: new URL('../node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf', import.meta.url),
  script: new URL(import.meta.url),
  style: new URL(import.meta.url),
};

function save(folder, pipeline, name = 'case.json') {
  writeFileSync(join(folder, name), JSON.stringify(pipeline));
  return join(folder, name);
}

const planOf = (folder, pipeline, request = {}) =>
  planRun({ pipeline: save(folder, pipeline), ...request }, { builtIns, preferences, assets });

function digestOf(pieces) {
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return hash.digest('hex');
}

let surveyed, shots;
beforeAll(async () => {
  surveyed = await writeShotJob(newFolder(), 3);
  shots = JSON.parse(readFileSync(join(surveyed, 'job.json'), 'utf8'));
});

describe('results on disk', () => {
  const line = model({ depths: 12, positions: 40, reflectors: [{ points: [[200, 30]] }] });
  const cube = {
    ...line,
    axes: line.axes.toSpliced(1, 0, { name: 'y', count: 9, step: 10 }),
    reflectors: [],
  };
  const impulse = { use: 'impulse', time: 0.04, wavelet: { ricker: 25 }, period: 0.4 };
  const coarser = () => ({
    environment: {
      ...shots.environment,
      axes: [shots.environment.axes[0], { name: 'x', count: 65, step: 25 }],
    },
  });
  const gathers = { positions: { every: 100 }, maxOffset: 40 };
  const modelling = () => JSON.parse(readFileSync(join(surveyed, 'model.json'), 'utf8'));
  const cases = {
    'exploding-reflector': () => ({
      environment: cube,
      starter: { ...impulse, position: [200, 40] },
    }),
    snapshot: () => ({ environment: line, starter: { ...impulse, position: 200 } }),
    'zero-offset-modelling': () => ({
      environment: line,
      starter: { use: 'reflectivity', wavelet: { ricker: 25 }, samples: 50, sampleInterval: 0.004 },
    }),
    'shot-modelling': modelling,
    'cross-correlation': () => shots,
    deconvolution: () => ({ ...shots, ...coarser() }),
    'illumination-compensation': () => ({ ...shots, ...coarser() }),
    'offset-gathers': () => ({ ...shots, imager: gathers }),
    'angle-gathers': () => ({ ...shots, imager: { ...gathers, angleStep: 10 } }),
    'plane-wave-sum': () => ({
      ...shots,
      environment: model({ depths: 13, dz: 10, positions: 161 }),
      starter: { use: 'plane-waves', file: 'shots.sgy', rayParameters: [0, 1e-4] },
      propagator: 'slanted-frame',
    }),
  };
  const output = ['npy', 'sgy', 'su', 'rsf', 'arrow', 'parquet', 'csv', 'nc', 'png', 'html'].map(
    (extension) => `a.${extension}`,
  );

  it.each(Object.keys(cases))(
    'of %s give every writer the bytes of those in memory',
    async (use) => {
      const { imager, ...stages } = cases[use]();
      const options = typeof imager === 'object' ? imager : {};
      const { job, targets } = await planOf(surveyed, {
        propagator: 'phase-shift',
        ...stages,
        imager: { use, ...options },
        output,
      });
      async function written(zeros) {
        const merger = new Merger(job.imager, job.units.length, 0, { zeros });
        for (const unit of job.units) merger.add(await job.compute(unit, { zeros }));
        const results = merger.finish();
        const digests = results.map((table) => digestOf([columnValues(table)]));
        for (const { encode } of targets)
          digests.push(digestOf((await encode(results, {}, zeros))[0]));
        return { results, digests };
      }
      const [held, stored] = [await written(freshZeros), await written(onDisk)];
      expect(stored.results.map((table) => columnStore(table).values)).toEqual(
        held.results.map(() => undefined),
      );
      expect(columnValues(stored.results[0]).some(Boolean)).toBe(true);
      expect(stored.digests).toEqual(held.digests);
    },
  );

  const stored = (values) => {
    const store = onDisk.store(values.length);
    store.write(0, values);
    return store;
  };

  it('are transposed in several bands, with traces in the order of their line numbers', async () => {
    const axes = Object.entries({ z: 1000, y: 61, x: 73 }).map(([name, count]) => ({
      name,
      count,
      step: 10,
      origin: 0,
      unit: 'm',
    }));
    const lines = {
      inline: { axis: 'x', atZero: 500, perMetre: -0.1 },
      crossline: { axis: 'y', atZero: 1, perMetre: 0.1 },
    };
    const description = {
      title: 'Cube',
      axes,
      columns: [{ name: 'amplitude', unit: '' }],
      mapFrame: { east: 0, north: 0, bearing: 90, lines },
    };
    const values = new Float32Array(nodeCount(axes)).map((_, at) => at);
    expect(values.length).toBeGreaterThan(valuesInBand);
    expect(findWriter('a.sgy').cost(description, 'a.sgy').reordered).toBe(values.byteLength);
    const tables = [values, stored(values)].map((column) => gridTable(description, [column]));
    for (const name of ['a.sgy', 'a.rsf']) {
      const files = await Promise.all(
        tables.map((table) => findWriter(name).encode(table, name, onDisk)),
      );
      expect(digestOf(files[1][0])).toBe(digestOf(files[0][0]));
    }
  });

  it('become traces in several bands', () => {
    const [samples, width] = [1024, 4200];
    const transform = new TraceTransform(samples, samples, [3, 4, 9]);
    const [real, imaginary] = [1, 2].map((part) =>
      new Float32Array(3 * width).map((_, at) => Math.sin(part * at)),
    );
    const section = storeOf(new Float32Array(samples * width));
    transform.synthesiseInto(section, [real, imaginary].map(stored));
    expect(digestOf([section.values])).toBe(digestOf([transform.synthesise({ real, imaginary })]));
  });

  it('take the place of small parts that are to be joined, in their order', () => {
    const [units, count] = [12, 300_000];
    const merger = new Merger({ merge: 'concatenate' }, units, 0, {
      zeros: onDisk,
      largestInMemory: 0,
    });
    const values = new Float32Array(units * count).map((_, at) => at);
    const description = {
      title: '',
      axes: [{ name: 'x', count, step: 1, origin: 0, unit: '' }],
      columns: [{ name: 'value', unit: '' }],
    };
    for (let unit = 0; unit < units; unit++)
      merger.add(gridTable(description, [values.slice(unit * count, (unit + 1) * count)]));
    expect(merger.closed[0].map((table) => columnStore(table).values)).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(digestOf([columnValues(merger.finish()[0])])).toBe(digestOf([values]));
  });
});

describe('the command under a small --memory', () => {
  const bound = 200 * 2 ** 20;
  const wide = model({ depths: 420, positions: 8000 });
  const jobs = {
    'a section': () => ({
      environment: wide,
      starter: { use: 'impulse', position: 4000, time: 0.2, wavelet: { ricker: 20 }, period: 0.6 },
      imager: 'exploding-reflector',
    }),
    shots: () => ({ ...shots, environment: wide }),
  };

  it.each(Object.keys(jobs))(
    'migrates %s to the same bytes across a kill, within the bound and near the estimate',
    async (name) => {
      const cwd = surveyed;
      save(cwd, { ...jobs[name](), output: ['a.sgy', 'a.npy', 'a.png'] }, 'wide.json');
      const run = (out, ...words) =>
        paraxial(['run', 'wide.json', '--json', '--out', join(name, out), ...meddling, ...words], {
          cwd,
        });
      const small = (workers) => ['--memory', '200M', '--checkpoint', '0', '--workers', workers];
      const roomy = JSON.parse((await run('roomy', '--workers', '1')).stdout);
      touch(cwd, 'kill-at-2');
      expect((await run('tight', ...small('1'))).status).toBe(null);
      expect(checkpointsIn(join(cwd, name, 'tight'))).not.toEqual([]);
      const tight = JSON.parse((await run('tight', ...small('2'))).stdout);

      expect(outputsIn(join(cwd, name, 'tight'))).toEqual(outputsIn(join(cwd, name, 'roomy')));
      expect(tight.unitsRestored).toBeGreaterThan(0);
      expect(tight.plan.workers).toBe(2);
      expect(roomy.plan.diskBytes.scratch).toBe(0);
      expect(tight.plan.diskBytes.scratch).toBeGreaterThan(4 * nodeCount(wide.axes));
      expect(tight.peakMemoryBytes).toBeLessThan(bound);
      for (const { plan, peakMemoryBytes } of [roomy, tight])
        expect(Math.abs(plan.memoryBytes / peakMemoryBytes - 1)).toBeLessThan(0.25);
    },
  );
});

describe('the plan', () => {
  it('names a size that is enough, where it refuses least squares', async () => {
    const job = {
      ...shots,
      environment: model({ depths: 500, positions: 8000 }),
      optimizer: 'conjugate-gradient',
    };
    const { message } = await planOf(surveyed, job, { memory: 300 * 2 ** 20 }).catch(
      (error) => error,
    );
    const needed = Number(
      /^--memory: the job needs about (\d+)M, and may have 300M/.exec(message)[1],
    );
    const { summary, scratch: own } = await planOf(surveyed, job, { memory: needed * 2 ** 20 });
    closeScratch(own);
    expect(summary.memoryBytes).toBeGreaterThan(80 * 500 * 8000);
  });

  it('refuses outputs that the disk cannot hold', async () => {
    const { bavail, bsize } = statfsSync(surveyed);
    // A row of CSV has over 10 bytes.
    const files = Math.ceil((bavail * bsize) / (10 * 3000 * 3000 * 201));
    const job = {
      ...shots,
      environment: model({ depths: 3000, positions: 3000 }),
      starter: { ...shots.starter, aperture: 2000 },
      imager: { use: 'offset-gathers', positions: { every: 10 }, maxOffset: 1000 },
      output: Array.from({ length: files }, (_, at) => `${at}.csv`),
    };
    await expect(planOf(surveyed, job)).rejects.toThrow(
      /needs about \d+M of disk \(\d+M for outputs, \d+M for scratch files\), and \d+M is free.*--out or --scratch/s,
    );
  });

  it('refuses a scratch folder that cannot be made', async () => {
    const request = { scratch: join(surveyed, 'shots.sgy', 'scratch') };
    await expect(planOf(surveyed, shots, request)).rejects.toThrow(
      /^--scratch: .*shots\.sgy is not a folder/,
    );
  });

  it('has the disk and the time in `validate`', async () => {
    const { stdout } = await paraxial(['validate', 'job.json', '--json'], { cwd: surveyed });
    const { diskBytes, seconds } = JSON.parse(stdout);
    // An NPY and a SEG-Y image of 13 by 161.
    expect(diskBytes).toEqual({
      outputs: 2 * 4 * 13 * 161 + 240 * 161,
      scratch: 0,
      checkpoints: 3 * 4 * 13 * 161,
    });
    expect(seconds.march).toBeGreaterThan(0);
    expect(seconds.rough).toBe(false);
  });
});
