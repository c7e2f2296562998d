import { builtIns } from '@paraxial/distribution';
import { beam, innerProduct, openTrial } from '@paraxial/testing';
import { expect, it } from 'vitest';
import plugin from './index.ts';

const boundary = { plugin: (await builtIns.boundary.periodic()).default };

/** What a step of a tenth of a wavelength multiplies a plane wave by, at p = 0.99. */
async function factorAt(order, X) {
  const trial = await openTrial(
    {
      propagator: { plugin, options: { order, referenceSpeed: 1, precision: 'double' } },
      boundary,
    },
    {
      x: { count: 8, step: 1 / Math.sqrt(X) / 8 },
      z: { count: 2, step: 0.1 },
      speed: () => 1 / 0.99,
      frequencies: [1],
    },
  );
  const wave = beam(8, 0, Infinity, (2 * Math.PI) / 8);
  trial.write(wave);
  trial.marchDown();
  const { real, imaginary } = innerProduct(wave, trial.read());
  return { size: Math.hypot(real, imaginary) / 8, phase: Math.atan2(imaginary, real) };
}

it.each([1, 2, 3, 4])('order %i gives a small phase at the branch point', async (order) => {
  for (const X of [0.999, 1 - 1e-9, 1, 1 + 1e-9]) {
    const { size, phase } = await factorAt(order, X);
    expect(size).toBeCloseTo(1, 4);
    // The true phase is zero. Unbounded terms would give thousands of radians.
    expect(Math.abs(phase)).toBeLessThan(0.06);
  }
});

it('lets an evanescent wave decay as it does at the reference speed', async () => {
  expect((await factorAt(4, 2)).size).toBeCloseTo(Math.exp(-0.2 * Math.PI), 10);
});
