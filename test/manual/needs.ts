// What a page takes for granted. One that is whole in itself needs no entry.
//   files      makes the reader's own files, small
//   fragments  for the block that `begins` so: the pipeline that it is laid `over`, and the stage that
//              it lies `within`. A CSV block is saved as table.csv, for that pipeline to read
//   warns      the warnings that the page tells its reader to expect
//   packageType  of the folder in which its TypeScript lies
//   leaves     languages that the page's own test runs
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { casts, example, toolbox } from '../fuzz/text-seeds.ts';
import { ricker, writeSu } from '../support/files.ts';
import { sand } from '../support/ocean.ts';
import { model } from '../support/product.ts';
import { mirrorEcho, series, shotTraces } from '../support/shots.ts';

const save = (cwd, files) =>
  Object.entries(files).forEach(([name, content]) => writeFileSync(join(cwd, name), content));

function writeLine(path, at, { count = 30, step = 10, samples, interval } = {}) {
  const traces = series(0, step, count).map((x) => ({ x, at }));
  writeSu(path, traces, { samples, interval });
}

/** A flat event at 0.5 s, and 20 depths of one speed. */
function writeStack(cwd) {
  writeLine(join(cwd, 'stack.sgy'), (time) => ricker(5, time - 0.5));
  writeLine(join(cwd, 'velocity.sgy'), () => 2500, { samples: 20, interval: 0.01 });
}

function writeShots(cwd) {
  const echo = mirrorEcho({ depth: 150, strength: 0.2, peak: 8 });
  const onLine = (list) => list.map((x) => [x, 0, 0]);
  const traces = shotTraces(onLine([1100, 1160]), () => onLine(series(900, 20, 26)), echo);
  writeSu(join(cwd, 'shots.sgy'), traces, { samples: 125 });
}

function writeRam(cwd, name = 'ram.in') {
  save(cwd, { [name]: example('ram-file/ram.in').replace('12000 20 2', '2000 20 2') });
}

const output = 'laid.arrow';
const imaging = { imager: 'exploding-reflector', output };
const impulse = (position) => ({
  use: 'impulse',
  position,
  time: 0.8,
  wavelet: { ricker: 2 },
});
const impulseOnLine = (position) => ({ starter: impulse(position), ...imaging });
const shallowModel = model({ depths: 20, dz: 10, positions: 31, dx: 20, origin: 850 });
const shotMigration = {
  environment: shallowModel,
  starter: { use: 'shot-gathers', file: 'shots.sgy', wavelet: { ricker: 8 }, band: [4, 12] },
  imager: 'cross-correlation',
  output,
};
const ocean = { use: 'ocean', range: 6000, bathymetry: 100, water: { speed: 1500 } };
const sea = {
  environment: { ...ocean, halfspace: sand },
  starter: { use: 'self-starter', depth: 36, frequency: 25 },
  propagator: 'split-step-pade',
  imager: { use: 'transmission-loss', depth: 46 },
  output,
};
const changed = (pipeline, stage, options) => ({
  ...pipeline,
  [stage]: { ...pipeline[stage], ...options },
});
const picking = (picks) => ({
  environment: {
    use: 'velocity-picks',
    kind: 'rms',
    picks,
    axes: [{ name: 't', count: 50, step: 0.004 }],
  },
  starter: { use: 'zero-offset-section', file: 'stack.sgy', band: [1, 3] },
  ...imaging,
});

export const needs = {
  'README.md': {
    files(cwd) {
      writeStack(cwd);
      writeRam(cwd);
      save(cwd, { 'cast.cnv': casts[0] });
    },
  },
  'docs/azimuthal.md': {
    files: (cwd) => save(cwd, { 'right.csv': 'range,re,im\n100,0,0\n500,0,0\n' }),
    fragments: [
      {
        begins: 'propagator:',
        over: {
          environment: { ...ocean, range: 500 },
          starter: { use: 'separable-wave', frequency: 20, range: 100, halfWaves: 0.5 },
          imager: { use: 'receivers', bearing: 0, range: 500, depth: 80 },
          output,
        },
      },
    ],
  },
  'docs/design.md': {
    fragments: [
      {
        begins: 'propagator: { use: implicit-fd, coefficients',
        over: { environment: shallowModel, ...impulseOnLine(1100) },
      },
    ],
  },
  'docs/formats.md': {
    fragments: [
      {
        begins: 'frequency_hz',
        over: {
          ...changed(sea, 'starter', { frequency: 250 }),
          environment: { ...sea.environment, range: undefined },
          imager: { use: 'receivers', observed: 'table.csv' },
        },
      },
    ],
  },
  'docs/gathers.md': {
    files: writeShots,
    fragments: [{ begins: 'imager:', over: shotMigration }],
  },
  'docs/least-squares.md': {
    files: writeShots,
    fragments: [
      { begins: 'optimizer:', over: shotMigration },
      {
        begins: 'starter:',
        over: {
          environment: model({
            depths: 10,
            dz: 10,
            positions: 131,
            dx: 10,
            reflectors: [{ points: [0, 1300].map((x) => [x, 60]) }],
          }),
        },
      },
    ],
  },
  // As `npm init` leaves it.
  'docs/library.md': { packageType: 'commonjs' },
  'docs/ocean-environment.md': {
    files(cwd) {
      const field = series(0, 4, 60).map((z) => `${z},${z * Math.exp(-((z / 50) ** 2))},0\n`);
      save(cwd, {
        'station-1.cnv': casts[0],
        'station-2.csv': 'depth,speed\n0,1520\n100,1500\n',
        'pressure.csv': `depth,re,im\n${field.join('')}`,
      });
    },
    fragments: [
      { begins: 'environment:', over: sea },
      {
        begins: 'water:',
        within: 'environment',
        over: changed(sea, 'environment', { water: undefined, bathymetry: 60 }),
      },
      { begins: 'bottom:', within: 'environment', over: { ...sea, environment: ocean } },
      { begins: 'starter:', over: sea },
    ],
  },
  'docs/ocean-grids.md': {
    fragments: [
      {
        begins: 'lon,lat',
        over: {
          ...changed(sea, 'environment', { range: 250, bathymetry: { file: 'table.csv' } }),
          starter: { ...sea.starter, frequency: 31, position: [-9.995, 59.005] },
          imager: { use: 'receivers', bearing: 0, range: 250, depth: 46 },
        },
      },
    ],
  },
  'docs/ocean-outputs.md': { fragments: [{ begins: 'starter:', over: sea }] },
  'docs/pipelines.md': { files: writeStack },
  'docs/plane-waves.md': {
    files(cwd) {
      writeShots(cwd);
      writeLine(join(cwd, 'speeds.sgy'), () => 2000, {
        count: 76,
        step: 20,
        samples: 20,
        interval: 0.01,
      });
    },
  },
  'docs/plugins.md': {
    files(cwd) {
      writeStack(cwd);
      save(cwd, { 'velocity.f32': new Float32Array(280 * 720).fill(2000) });
    },
    fragments: [
      { begins: 'environment:\n  use: velocity-model', over: impulseOnLine(9000) },
      { begins: 'environment:\n  use: layered-model', over: impulseOnLine(2000) },
      {
        begins: 'layers:',
        within: 'environment',
        over: {
          environment: {
            use: 'layered-model',
            axes: ['z', 'y', 'x'].map((name) => ({
              name,
              count: 26,
              step: name === 'z' ? 45 : 80,
            })),
            speed: 2000,
          },
          starter: impulse([1000, 1000]),
          propagator: 'split-step-fourier',
          ...imaging,
        },
      },
      { begins: 'environment:\n  use: ocean', over: sea },
      { begins: 'environment:\n  use: velocity-picks', over: picking() },
    ],
  },
  'docs/ram.md': {
    files(cwd) {
      writeRam(cwd);
      writeRam(cwd, 'shelf.in');
      save(cwd, { 'MunkB.env': toolbox[0]['a.env'].replace("'QVWT'", "'CVW'").replace('A*', 'A') });
    },
  },
  'docs/reading-results.md': { leaves: ['python', 'sql'] },
  'docs/time-migration.md': {
    warns: /^Points per wavelength along x: 0\.52/,
    files: (cwd) =>
      writeLine(join(cwd, 'stack.sgy'), (time) => ricker(2, time - 0.5), { count: 181, step: 100 }),
    fragments: [
      { begins: 'x (km)', over: picking('table.csv') },
      { begins: 'axes:', within: 'environment', over: picking('table.csv') },
    ],
  },
};
