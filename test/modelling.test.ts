import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hankel } from '@paraxial/numerics';
import { seededRandom } from '@paraxial/testing';
import { describe, expect, it } from 'vitest';
import { dot, misfit, ricker, scratchFolders, writeSu } from './support/files.ts';
import { compute, model } from './support/product.ts';

const newFolder = scratchFolders();

describe('a modelled section', () => {
  const modelled = (environment, propagator = 'phase-shift') =>
    compute(newFolder(), {
      environment,
      starter: {
        use: 'reflectivity',
        wavelet: { ricker: 12 },
        samples: 150,
        sampleInterval: 0.004,
      },
      propagator,
      imager: 'zero-offset-modelling',
    });
  const middle = (x) => Math.abs(x - 1000) <= 150;

  it('holds the reflection coefficient times the wavelet, at the two-way time', async () => {
    const { beside } = await modelled(model({ layers: [{ top: 302.5, speed: 2200 }] }));
    const expected = (_, time) => (200 / 4200) * ricker(12, time - 0.3025);
    expect(misfit(...beside(expected, middle))).toBeLessThan(0.03);
  });

  it.each(['phase-shift', { use: 'implicit-fd', angle: 87, dipFilter: 1 }])(
    'holds a dipping event, by %j',
    async (propagator) => {
      const [sine, cosine] = [5 / 13, 12 / 13];
      const points = [
        [280, 0],
        [1480, 500],
      ];
      const { beside } = await modelled(
        model({ reflectors: [{ points, strength: 0.2 }] }),
        propagator,
      );
      // By stationary phase, a line of one-way sources radiates cos(dip) of its strength.
      const expected = (x, time) => 0.2 * cosine * ricker(12, time - ((x - 280) * sine) / 1000);
      expect(misfit(...beside(expected, (x, time) => middle(x) && time < 0.42))).toBeLessThan(0.05);
    },
  );
});

it.each([
  ['split-step-fourier', 'sponge'],
  ['split-step-fourier', 'periodic'],
  [
    { use: 'implicit-fd', angle: 80, dipFilter: 2 },
    { left: 'pml', right: 'clayton-engquist' },
  ],
])('modelling is the adjoint of migration, with %j and %j', async (propagator, boundary) => {
  const [depths, positions, samples] = [30, 53, 90];
  const random = seededRandom(1234);
  const noise = (length) => Float32Array.from({ length }, () => random() - 0.5);
  const [reflectivity, data] = [noise(depths * positions), noise(samples * positions)];
  const folder = newFolder();
  writeFileSync(join(folder, 'reflectivity.f32'), reflectivity);
  const traces = Array.from({ length: positions }, (_, trace) => ({
    x: 10 * trace,
    at: (time) => data[Math.round(time / 0.004) * positions + trace],
  }));
  writeSu(join(folder, 'data.su'), traces, { samples });

  const polygons = [
    {
      points: [
        [100, 20],
        [400, 50],
        [250, 130],
      ],
      speed: 4000,
    },
  ];
  const common = { environment: model({ depths, positions, polygons }), propagator, boundary };
  const spectrum = { band: [2, 8, 50, 70], period: 0.6 };
  const modelled = await compute(folder, {
    ...common,
    starter: {
      use: 'reflectivity',
      file: 'reflectivity.f32',
      samples,
      sampleInterval: 0.004,
      ...spectrum,
    },
    imager: 'zero-offset-modelling',
  });
  const migrated = await compute(folder, {
    ...common,
    starter: { use: 'zero-offset-section', file: 'data.su', ...spectrum },
    imager: 'exploding-reflector',
  });
  expect(
    Math.abs(dot(modelled.values, data) / dot(migrated.values, reflectivity) - 1),
  ).toBeLessThan(1e-4);
});

it('a point source gives the outgoing wave iπ·H₀(kr)·exp(−iωt), summed over its frequencies', async () => {
  const [frequencies, time] = [[20, 27], 0.013];
  const { beside, imaginary } = await compute(newFolder(), {
    environment: model({ positions: 801, dx: 5, depths: 201, dz: 2.5 }),
    starter: { use: 'point-source', position: 2004, depth: 52, frequency: frequencies },
    propagator: { use: 'implicit-fd', angle: 90 },
    imager: { use: 'snapshot', time },
  });
  const exact = (turn) => (x, z) =>
    frequencies.reduce((sum, hertz) => {
      const wave = hankel((2 * Math.PI * hertz * Math.hypot(x - 2004, z - 52)) / 2000);
      const phase =
        Math.atan2(wave.imaginary, wave.real) + Math.PI / 2 - 2 * Math.PI * hertz * time;
      return sum + Math.PI * Math.hypot(wave.real, wave.imaginary) * turn(phase);
    }, 0);
  const below = (x, z) => z > 200 && Math.abs(x - 2000) < 800;
  expect(misfit(...beside(exact(Math.cos), below))).toBeLessThan(0.01);
  expect(misfit(...beside(exact(Math.sin), below, imaginary))).toBeLessThan(0.01);
});

it.each([
  ['', true],
  ['label1="Depth (m)"', true],
  ['label2=Depth', false],
])(
  'reads a square RSF reflectivity with the labels %j the right way up',
  async (labels, depthFastest) => {
    const folder = newFolder();
    const stored = (swap) =>
      Float32Array.from({ length: 400 }, (_, at) =>
        (swap ? at % 20 : Math.floor(at / 20)) === 12 ? 1 : 0,
      );
    writeFileSync(join(folder, 'flat.f32'), stored(false));
    writeFileSync(join(folder, 'flat.bin'), stored(depthFastest));
    writeFileSync(
      join(folder, 'flat.rsf'),
      `n1=20 n2=20 ${labels} data_format=native_float in=flat.bin`,
    );
    const section = async (file) => {
      const { values } = await compute(folder, {
        environment: model({ depths: 20, positions: 20 }),
        starter: { use: 'reflectivity', file, samples: 40, sampleInterval: 0.004 },
        propagator: 'phase-shift',
        imager: 'zero-offset-modelling',
      });
      return values;
    };
    expect(await section('flat.rsf')).toEqual(await section('flat.f32'));
  },
);
