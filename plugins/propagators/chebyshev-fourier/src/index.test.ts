import { builtIns } from '@paraxial/distribution';
import {
  beam,
  checkAdjoint,
  distance,
  failures,
  norm,
  openTrial,
  traitsOf,
} from '@paraxial/testing';
import { describe, expect, it } from 'vitest';
import { besselSeries } from './bessel.ts';
import plugin from './index.ts';

const boundary = { plugin: (await builtIns.boundary.periodic()).default };
const parsed = (options) => plugin.options.parse(options);
const relation = (options, contrast = 0.35) =>
  traitsOf({ plugin, options }).dispersion({ sine: 0.95, contrast });

describe('coefficients', () => {
  const sets = [{}, { coefficients: 'refit' }, { order: 4 }];

  it.each(sets)('of %o give the same relation by name, and each one changes it', (options) => {
    const declared = plugin.coefficients(parsed(options));
    const coefficients = Object.fromEntries(declared.map(({ name, value }) => [name, value]));
    expect(relation({ ...options, coefficients })).toBe(relation(options));
    for (const { name, value, lower, upper } of declared) {
      expect(value).toSatisfy(() => lower < value && value < upper);
      const changed = { ...options, coefficients: { ...coefficients, [name]: lower } };
      expect(Math.abs(relation(changed) - relation(options))).toBeGreaterThan(1e-3);
      expect(plugin.coefficients(parsed(changed))).toContainEqual({
        name,
        value: lower,
        lower,
        upper,
      });
    }
  });

  it.each([
    [{ order: 4, coefficients: 'refit' }, /set order: 2/],
    [{ coefficients: { f1: 1, f2: 1, f3: 1, f4: 1, f5: 1 } }, /set order: 4/],
    [{ coefficients: { f1: 1, f2: 1 } }, /all of f1, f2, P1, or all of g0/],
    [{ order: 4, coefficients: {} }, /all of f1, f2, f3, f4, f5$/],
  ])('are refused with a cure in %o', (options, cure) => {
    const [issue] = plugin.options.safeParse(options).error.issues;
    expect(issue).toMatchObject({ path: ['coefficients'], message: expect.stringMatching(cure) });
  });
});

describe('the linear form', () => {
  // b1 changes sign at p = 0.6, and b2 the other way at p = 0.5.
  const coefficients = { g0: -0.6, g1: 1, g2: 0, h0: 0.5, h1: -1, h2: 0 };
  const eitherSign = { form: 'linear', coefficients, precision: 'double' };

  it.each([0.15, 0.4, 0.55, 0.8])('follows weights of either sign, at p = %f', async (p) => {
    const options = { ...eitherSign, referenceSpeed: p };
    const [x, z] = [
      { count: 20, step: 1 / 0.95 / 20 },
      { count: 2, step: 0.1 },
    ];
    const setting = { x, z, speed: () => 1, frequencies: [1] };
    const trial = await openTrial({ propagator: { plugin, options }, boundary }, setting);
    // A later phase is the same plane wave from an earlier centre.
    const wave = (phase) => beam(20, (-phase * 20) / (2 * Math.PI), Infinity, (2 * Math.PI) / 20);
    trial.write(wave(0));
    trial.marchDown();
    const expected = wave(2 * Math.PI * 0.1 * relation(options, p));
    expect(distance(trial.read(), expected) / norm(expected)).toBeLessThan(1e-10);
  });

  it.each([
    [{ form: 'linear' }, 3],
    [{ form: 'linear', order: 4, precision: 'double' }, 2],
    [eitherSign, 2],
  ])('has an exact adjoint with %o in %i-D', async (options, dimensions) => {
    const checks = await checkAdjoint({ propagator: { plugin, options }, boundary }, dimensions);
    expect([checks.length, failures(checks)]).toEqual([1, []]);
  });

  it('refuses a step of thousands of terms, and names the contrast and the cure', async () => {
    const [x, z] = [32, 2].map((count) => ({ count, step: 10 }));
    const trial = await openTrial(
      { propagator: { plugin, options: { order: 4 } }, boundary },
      { x, z, speed: (_, at) => (at < 16 ? 450 : 4500), frequencies: [15] },
    );
    expect(() => trial.marchDown()).toThrow(/10 times the reference\. Use pspi/);
  });
});

it.each([0, 1e-9, 0.3, 2.404825557695773, 17, 1900])('gives the Bessel functions of %f', (x) => {
  // Bessel's integral. The trapezium rule is exact for it, with this many nodes.
  const angles = Array.from({ length: 4500 }, (_, node) => (2 * Math.PI * node) / 4500);
  const integral = (m) =>
    angles.reduce((sum, angle) => sum + Math.cos(m * angle - x * Math.sin(angle)), 0) / 4500;
  const series = besselSeries(x, 1e-16);
  for (const m of [0, 1, 2, Math.round(x), Math.round(1.02 * x) + 5, series.length]) {
    expect(series[m] ?? 0).toBeCloseTo(integral(m), 12);
  }
});
