import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { columnStore, columnValues } from '@paraxial/core';
import { builtIns, preferences } from '@paraxial/distribution';
import { openTraces } from '@paraxial/formats';
import { computeHere, createJob, hostsFor, noFindings, planRun } from '@paraxial/runtime';
import { afterAll, describe, expect, it } from 'vitest';
import { closeScratch, openScratch } from '../packages/runtime/src/scratch.ts';
import { binsOf, writeSegy } from './support/cubes.ts';
import { ricker, scratchFolders, writeSu } from './support/files.ts';
import { paraxial } from './support/product.ts';
import { series, shotTraces } from './support/shots.ts';

const folder = scratchFolders()();
const pathOf = (name) => join(folder, name);
const allOnDisk = openScratch(folder, {
  largestInMemory: 0,
  ceiling: { expected: Infinity, bound: Infinity },
});
afterAll(() => closeScratch(allOnDisk));

const axes = {
  z: { name: 'z', count: 37, step: 10 },
  y: { name: 'y', count: 18, step: 20 },
  x: { name: 'x', count: 21, step: 20 },
};
const axesOf = (order) => [...order].map((name) => axes[name]);
const speedAt = ({ x = 0, y = 0, z }) => 1800 + 2 * z + 0.3 * x + 40 * Math.sin(y / 70 + z / 90);
const speedsIn = (order) =>
  Float32Array.from(
    axesOf(order).reduce(
      (places, { name, count, step }) =>
        places.flatMap((place) => series(0, step, count).map((at) => ({ ...place, [name]: at }))),
      [{}],
    ),
    speedAt,
  );
const npy = (order, fortran) => {
  const shape = axesOf(order).map(({ count }) => count);
  const header = `{'descr': '<f4', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${shape}), }`;
  const values = speedsIn(fortran ? [...order].toReversed() : order);
  const start = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header.padEnd(117)}\n`, 'latin1');
  return Buffer.concat([start, Buffer.from(values.buffer)]);
};

const bins = binsOf({ centre: [200, 170], bearing: 90, counts: [21, 18], steps: [20, 20] });
const echo = ({ east, north }) => ({ at: (time) => ricker(12, time - 0.2 - (east + north) / 9e3) });
const line = series(0, 20, 21).map((x) => ({ x, ...echo({ east: x, north: 0 }) }));
const recording = { samples: 60, interval: 0.008 };
writeSu(
  pathOf('line.su'),
  line.map((trace, at) => ({ ...trace, dead: at === 4, delay: 0.008 * (at % 3) })),
  recording,
);
writeSegy(
  pathOf('cube.sgy'),
  bins.map((bin, at) => ({ ...bin, ...echo(bin), dead: at % 17 === 3 })),
  recording,
);
writeSu(
  pathOf('shots.su'),
  shotTraces(
    [60, 300].map((x) => [x, x - 20, 0]),
    ([x, y]) => series(-40, 20, 5).map((offset) => [x + offset, y + offset / 2, 0]),
    (source, receiver, time) => ricker(12, time - 0.25),
  ),
  recording,
);
// An empty inline crosses an empty crossline.
const speedTrace = (x, y) => ({ at: (time) => speedAt({ x, y, z: 1000 * time }) });
const inDepth = { samples: 37, interval: 0.01 };
writeSegy(
  pathOf('model.sgy'),
  bins
    .filter(({ inline, crossline }) => inline !== 5 && crossline !== 8)
    .map((bin) => ({ ...bin, ...speedTrace(bin.east, bin.north) })),
  inDepth,
);
writeSu(
  pathOf('model.su'),
  line.map(({ x }) => ({ x, ...speedTrace(x, 0), dead: x === 100 })),
  inDepth,
);
writeFileSync(pathOf('xz.f32'), speedsIn('xz'));
writeFileSync(pathOf('xzy.f32'), speedsIn('xzy'));
writeFileSync(
  pathOf('km.f64'),
  Buffer.from(Float64Array.from(speedsIn('zx'), (speed) => speed / 1000).buffer).swap64(),
);
writeFileSync(pathOf('fortran.npy'), npy('zyx', true));
writeFileSync(
  pathOf('model.rsf'),
  'n1=37 d1=10 n2=21 d2=-20 o2=400 in=xz.f32 data_format=native_float',
);

const model = (file, more) => ({ use: 'velocity-model', file, ...more });
const changes = { scale: 0.9, smoothing: 25, resample: { z: 7, x: 16 } };
const layers = (order) => ({
  use: 'layered-model',
  axes: axesOf(order),
  speed: 1800,
  layers: [{ top: { through: [0, 0, 150], slope: { x: 0.2 } }, speed: 2600 }],
  reflectors: [{ surface: { through: [0, 0, 60], slope: { x: 0.5 } } }],
  smoothing: 15,
});
const band = [5, 20];
const section = (file) => ({
  starter: { use: 'zero-offset-section', file, band },
  imager: 'exploding-reflector',
});
const modelling = (more) => ({
  starter: { use: 'reflectivity', samples: 60, sampleInterval: 0.008, band, ...more },
  imager: 'zero-offset-modelling',
});
const [onLine, inCube] = [section('line.su'), section('cube.sgy')];
const picks = {
  use: 'velocity-picks',
  kind: 'rms',
  picks: [0, 400].flatMap((x) => [0.1, 0.4].map((time) => [x, time, 1800 + x + 500 * time])),
  axes: [{ name: 't', count: 40, step: 0.008 }],
  smoothing: { t: 0.02, x: 50 },
  scale: 1.1,
};

function plan(values, memory) {
  const request = { pipeline: pathOf('job.json'), memory };
  return planRun(
    { ...request, values: { propagator: 'split-step-fourier', ...values } },
    { builtIns, preferences },
  );
}
const bytesOf = ([table]) => Buffer.from(columnValues(table).slice().buffer);

describe('with every input on disk, the result has the same bytes', () => {
  it.each([
    ['raw, depth fastest', model('xz.f32', { axes: axesOf('xz'), ...changes }), onLine],
    [
      'raw doubles in km/s',
      model('km.f64', { axes: axesOf('zx'), type: 'float64', byteOrder: 'big', unit: 'km/s' }),
      onLine,
    ],
    ['RSF with x reversed', model('model.rsf', changes), onLine],
    ['SU with a dead trace', model('model.su', { depthStep: 10, ...changes }), onLine],
    ['SEG-Y with gaps', model('model.sgy', { depthStep: 10, ...changes }), inCube],
    ['a raw cube', model('xzy.f32', { axes: axesOf('xzy'), ...changes }), inCube],
    [
      'NPY beneath a line',
      model('fortran.npy', { axes: axesOf('zyx'), beneath: 'line.su' }),
      onLine,
    ],
    ['picks', picks, { ...onLine, propagator: 'pspi' }],
    ['layers and reflectors', layers('zyx'), modelling()],
    ['a reflectivity file', layers('zx'), modelling({ file: 'model.rsf' })],
    [
      'shots in windows of a cube',
      model('fortran.npy', { axes: axesOf('zyx') }),
      {
        starter: { use: 'shot-gathers', file: 'shots.su', band, aperture: 20 },
        imager: 'cross-correlation',
      },
    ],
  ])('%s', async (_, environment, stages) => {
    const { job, pipeline } = await plan({ environment, ...stages });
    const onDisk = await createJob(pipeline.stages, hostsFor(noFindings(new Map(), allOnDisk)));
    const isInMemory = ({ medium }) => columnStore(medium.slab(0, 2)).values !== undefined;
    expect([job, onDisk].map(isInMemory)).toEqual([true, false]);
    const wanted = bytesOf(await computeHere(job));
    expect(wanted.some(Boolean)).toBe(true);
    expect(bytesOf(await computeHere(onDisk)).equals(wanted)).toBe(true);
  });
});

/** An SU file of traces 10 m apart. Only the `written` ones take any disk. */
function writeSparse(name, { traces, samples, written = series(0, 1, traces), at }) {
  const size = 240 + 4 * samples;
  const [descriptor, bytes] = [openSync(pathOf(name), 'w'), Buffer.alloc(size)];
  for (const trace of written) {
    bytes.writeInt32LE(10 * trace, 72);
    bytes.writeInt32LE(10 * trace, 80);
    bytes.writeUInt16LE(samples, 114);
    bytes.writeUInt16LE(4000, 116);
    for (let sample = 0; sample < samples; sample++)
      bytes.writeFloatLE(at(trace, sample), 240 + 4 * sample);
    writeSync(descriptor, bytes, 0, size, trace * size);
  }
  closeSync(descriptor);
}

describe('a line of 70,000 traces', () => {
  const traces = 70_000;
  const strength = (trace) => 1 + Math.sin(trace / 900) / 2;
  const wavelet = series(0, 0.004, 32).map((time) => ricker(30, time - 0.04));
  const at = (trace, sample) => strength(trace) * wavelet[sample];
  writeSparse('long.su', { traces, samples: 32, at });
  const job = (file) => ({
    environment: { use: 'layered-model', axes: [{ name: 'z', count: 3, step: 20 }], speed: 2000 },
    // So many frequencies that the spectra take two blocks, and are not kept in 300M.
    starter: { use: 'zero-offset-section', file, band: [0, 110], period: 0.7 },
    propagator: 'phase-shift',
    imager: 'exploding-reflector',
  });

  it('is imaged to its far end, and alike through scratch files on two threads', async () => {
    const [image] = await computeHere((await plan(job('long.su'))).job);
    for (const trace of [1000, 65_535, 65_536, 69_000])
      expect(columnValues(image)[2 * traces + trace]).toBeCloseTo(strength(trace), 2);
    writeFileSync(pathOf('long.json'), JSON.stringify({ ...job('long.su'), output: 'long.npy' }));
    const words = ['run', 'long.json', '--memory', '300M', '--workers', '2'];
    expect(await paraxial(words, { cwd: folder })).toMatchObject({ status: 0 });
    const written = readFileSync(pathOf('long.npy')).subarray(-12 * traces);
    expect(written.equals(bytesOf([image]))).toBe(true);
  });

  it('is transformed only once the job is known to fit', async () => {
    const spoilt = (trace, sample) => (trace === 68_000 && sample === 7 ? NaN : 1);
    writeSparse('spoilt.su', { traces, samples: 32, at: spoilt });
    await expect(plan(job('spoilt.su'), 2 ** 20)).rejects.toThrow(/the job needs/);
    await expect(plan(job('spoilt.su'), 300 * 2 ** 20)).rejects.toThrow(/trace 68001, sample 8/);
  });
});

describe('a file over 4 GiB', () => {
  const [traces, samples] = [20_000_000, 4];
  const written = [...series(0, 1, 50), traces / 2, ...series(traces - 50, 1, 50)];
  writeSparse('vast.su', {
    traces,
    samples,
    written,
    at: (trace, sample) => (trace % 1000) + sample,
  });

  it('is read at its far end', () => {
    const file = openTraces(pathOf('vast.su'), { format: 'su', byteOrder: 'little' });
    const values = new Float32Array(2 * samples);
    file.readEach(Int32Array.of(traces - 1, 3), values);
    expect([file.traces, ...values]).toEqual([traces, 999, 1000, 1001, 1002, 3, 4, 5, 6]);
    file.read(traces - 2, 2, values);
    expect([...values]).toEqual([998, 999, 1000, 1001, 999, 1000, 1001, 1002]);
  });

  it.each([
    ['zero-offset-section', 'exploding-reflector'],
    ['shot-gathers', 'cross-correlation'],
  ])('is refused by %s before headers are read that would not fit', async (use, imager) => {
    const starter = { use, file: 'vast.su', format: 'su', byteOrder: 'little' };
    await expect(plan({ environment: layers('zx'), starter, imager }, 2 ** 30)).rejects.toThrow(
      /needs at least \d{4}M for the headers of 20000000 traces, and may have 1024M/,
    );
  });
});
