import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '@paraxial/testing';
import { describe, expect, it } from 'vitest';
import { dot, misfit, ricker, scratchFolders, writeSu } from './support/files.ts';
import { compute, model } from './support/product.ts';

const newFolder = scratchFolders();

/** Cells are longer in y than in x, so that exchanged axes cannot pass. */
function cube({ lines, dy = 12.5, ...more }) {
  const { axes, ...rest } = model(more);
  return { ...rest, axes: [...axes, { name: 'y', count: lines, step: dy }] };
}

/** The values that `keep` accepts, beside `expected` there. Both take (x, y, z or t). */
function beside({ axes: [down, y, x], values }, expected, keep, column = values) {
  const pairs = [[], []];
  column.forEach((value, at) => {
    const line = Math.floor(at / x.count);
    const place = [
      (at % x.count) * x.step,
      (line % y.count) * y.step,
      Math.floor(line / y.count) * down.step,
    ];
    if (!keep(...place)) return;
    pairs[0].push(value);
    pairs[1].push(expected(...place));
  });
  return pairs;
}

describe('an impulse', () => {
  const migrated = (environment, starter, imager = 'exploding-reflector') =>
    compute(newFolder(), {
      environment,
      starter: { use: 'impulse', wavelet: { ricker: 12 }, ...starter },
      propagator: 'phase-shift',
      boundary: { use: 'sponge', cells: 20 },
      imager,
    });

  it("migrates to the hemisphere of Rayleigh's integral", async () => {
    const image = await migrated(cube({ depths: 28, dz: 10, positions: 60, lines: 50 }), {
      position: [284, 318],
      time: 0.2,
      period: 1.5,
    });
    // (dx·dy/2π)·cos θ·(w/R² − w′/cR) at the time R/c − 0.2 s, with c half the speed.
    const expected = (x, y, z) => {
      const range = Math.hypot(x - 284, y - 318, z);
      const wave = (shift) => ricker(12, range / 1000 - 0.2 + shift);
      const slope = (wave(1e-5) - wave(-1e-5)) / 2e-5;
      return ((125 * z) / (2 * Math.PI * range)) * (wave(0) / range ** 2 - slope / (1000 * range));
    };
    expect(misfit(...beside(image, expected, (x, y, z) => z > 30))).toBeLessThan(0.03);
  });

  it.each([
    [
      'line',
      model({ depths: 2, positions: 401 }),
      2000,
      [
        [0.6, 0],
        [0.8, 0],
      ],
      [
        [1.2, 0],
        [1.6, 0],
      ],
    ],
    [
      'plane',
      cube({ depths: 2, positions: 161, lines: 129 }),
      [800, 800],
      [
        [0.6, 0],
        [0.5, 0.5],
      ],
      [
        [0, 1.3],
        [0.9, 0.9],
      ],
    ],
  ])(
    'that is filtered on a %s keeps only its travelling waves',
    async (_, environment, position, kept, lost) => {
      // This period leaves one frequency in the band, 20 Hz, where k = 2π·20/1000.
      const surface = async (filtered) => {
        const { axes, values } = await migrated(environment, {
          position,
          time: 0,
          period: 0.05,
          filtered,
        });
        const width = axes.at(-1).count;
        const plane = values.subarray(0, values.length / 2);
        return ([east, north]) =>
          plane.reduce((sum, value, at) => {
            const [x, y] = [
              10 * ((at % width) - (width - 1) / 2),
              axes.length === 3 ? 12.5 * Math.floor(at / width) - 800 : 0,
            ];
            const taper = Math.exp(-((Math.hypot(x, y) / 350) ** 2));
            return sum + taper * value * Math.cos(0.04 * Math.PI * (east * x + north * y));
          }, 0);
      };
      const [filtered, whole] = [await surface(true), await surface(false)];
      for (const sines of kept) expect(filtered(sines) / whole(sines)).toBeCloseTo(1, 2);
      for (const sines of lost) expect(filtered(sines) / whole(sines)).toBeCloseTo(0, 2);
    },
  );

  it.each([
    [cube({ lines: 5 }), 20, /position is 20, but the model is 3-D.*\[x, y\]/],
    [model(), [20, 20], /position is \[20,20\], but the model is 2-D/],
    [cube({ lines: 5 }), [20, 60], /60 m lies outside the model, whose y runs from 0 to 50 m/],
  ])('is refused where it cannot lie: %#', async (environment, position, message) => {
    await expect(migrated(environment, { position, time: 0.1 })).rejects.toThrow(message);
  });
});

it('a point source gives exp(ikR)/R', async () => {
  const wave = await compute(newFolder(), {
    environment: cube({ depths: 31, dz: 10, positions: 161, dx: 20, lines: 129, dy: 25 }),
    starter: {
      use: 'point-source',
      position: [1504, 1630],
      depth: 22,
      frequency: 20,
      clearance: 50,
    },
    propagator: 'phase-shift',
    // Waves near the horizontal cross a thin sponge in a few steps, and come in by the other side.
    boundary: { use: 'sponge', cells: 120 },
    imager: 'snapshot',
  });
  const exact = (turn) => (x, y, z) => {
    const range = Math.hypot(x - 1504, y - 1630, z - 22);
    return turn((2 * Math.PI * range) / 100) / range;
  };
  const marched = (x, y, z) => z > 120 && Math.hypot(x - 1504, y - 1630) < 400;
  expect(misfit(...beside(wave, exact(Math.cos), marched))).toBeLessThan(0.02);
  expect(misfit(...beside(wave, exact(Math.sin), marched, wave.imaginary))).toBeLessThan(0.02);
});

describe('a modelled cube', () => {
  const modelled = (environment, more) =>
    compute(newFolder(), {
      environment,
      starter: {
        use: 'reflectivity',
        wavelet: { ricker: 12 },
        samples: 50,
        sampleInterval: 0.008,
        period: 0.8,
      },
      propagator: 'split-step-fourier',
      boundary: { use: 'sponge', cells: 12 },
      imager: 'zero-offset-modelling',
      ...more,
    });

  it('holds a dipping plane at the time of its normal ray', async () => {
    const surface = { through: [450, 450, 160], slope: { x: 0.2, y: -0.15 } };
    const section = await modelled(
      cube({
        depths: 66,
        positions: 72,
        dx: 12.5,
        lines: 66,
        dy: 13.5,
        reflectors: [{ surface, strength: 0.2 }],
      }),
    );
    const cosine = 1 / Math.hypot(1, 0.2, 0.15);
    const expected = (x, y, time) =>
      0.2 *
      cosine *
      ricker(12, time - (cosine * (160 + 0.2 * (x - 450) - 0.15 * (y - 450))) / 1000);
    const clearOfEdges = (x, y, time) => Math.hypot(x - 450, y - 450) < 120 && time < 0.28;
    expect(misfit(...beside(section, expected, clearOfEdges))).toBeLessThan(0.03);
  });

  it('is the 2-D section at every y, where nothing changes along y', async () => {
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
    const shapes = { depths: 30, positions: 50, polygons, reflectors: [{ points: [[333, 110]] }] };
    const line = await modelled(model(shapes), { boundary: 'periodic' });
    const plane = await modelled(cube({ ...shapes, lines: 6 }), { boundary: 'periodic' });
    const expected = (x, _, time) => line.values[Math.round(time / 0.008) * 50 + x / 10];
    expect(misfit(...beside(plane, expected, () => true))).toBeLessThan(1e-5);
  });
});

it('modelling a cube is the adjoint of migrating it', async () => {
  const [depths, lines, positions, samples] = [20, 11, 17, 60];
  const random = seededRandom(4321);
  const noise = (length) => Float32Array.from({ length }, () => random() - 0.5);
  const [reflectivity, data] = [depths, samples].map((count) => noise(count * lines * positions));
  const folder = newFolder();
  writeFileSync(join(folder, 'reflectivity.f32'), reflectivity);
  const traces = Array.from({ length: lines * positions }, (_, trace) => ({
    x: 10 * (trace % positions),
    y: 12.5 * Math.floor(trace / positions),
    at: (time) => data[Math.round(time / 0.004) * lines * positions + trace],
  }));
  writeSu(join(folder, 'data.su'), traces, { samples });

  const outlines = [
    { depth: 20, centre: [60, 50], radius: 20 },
    { depth: 70, centre: [90, 70], radius: [60, 40] },
  ];
  const run = (starter, imager) =>
    compute(folder, {
      environment: cube({ depths, lines, positions, bodies: [{ outlines, speed: 4000 }] }),
      starter: { ...starter, band: [2, 8, 50, 70], period: 0.4 },
      propagator: 'split-step-fourier',
      boundary: { use: 'sponge', cells: 6 },
      imager,
    });
  const modelled = await run(
    { use: 'reflectivity', file: 'reflectivity.f32', samples, sampleInterval: 0.004 },
    'zero-offset-modelling',
  );
  const migrated = await run(
    { use: 'zero-offset-section', file: 'data.su' },
    'exploding-reflector',
  );
  expect(
    Math.abs(dot(modelled.values, data) / dot(migrated.values, reflectivity) - 1),
  ).toBeLessThan(1e-4);
});
