import { builtIns } from '@paraxial/distribution';
import { Catalog } from '@paraxial/runtime';
import {
  beam,
  checkAdjoint,
  conformPropagator,
  failures,
  noise,
  norm,
  openTrial,
  radians,
  seededRandom,
  sideError,
  traitsOf,
} from '@paraxial/testing';
import { describe, expect, it } from 'vitest';

const catalog = new Catalog(builtIns);
const plugin = await catalog.find('propagator', 'implicit-fd');
/** The default equation is tried in 3-D with all the built-ins, and the others add nothing there. */
const onLines = {
  ...plugin,
  traits: (options) => ({ ...plugin.traits(options), dimensions: [2] }),
};
const side = async (name, options) => ({ plugin: await catalog.find('boundary', name), options });

describe.each([
  [15, 30.9],
  [45, 47.6],
  [65, 65.5],
  [80, 81.9],
  [87, 87.7],
  [90, 89.9],
])('the %i° equation', (angle, onePercentAngle) => {
  const propagator = { plugin: onLines, options: { angle } };

  it('conforms', async () => {
    expect(failures(await conformPropagator(propagator, [await side('pml')]))).toEqual([]);
  });

  it(`first errs by 1% at ${onePercentAngle}°`, () => {
    const { dispersion } = traitsOf(propagator);
    const error = (at) => Math.abs(dispersion({ sine: Math.sin(at), contrast: 1 }) - Math.cos(at));
    let degrees = 0;
    while (error(radians(degrees)) <= 0.01 && degrees < 91) degrees += 0.01;
    expect(Math.abs(degrees - onePercentAngle)).toBeLessThan(0.1);
  });

  it('keeps the norm between walls, over 500 steps of random speeds', async () => {
    const random = seededRandom(angle);
    const frequencies = [2, 60];
    const trial = await openTrial(
      {
        propagator: { plugin, options: { angle, precision: 'double' } },
        boundary: await side('dirichlet'),
      },
      {
        x: { count: 128, step: 10 },
        z: { count: 501, step: 10 },
        speed: () => 1500 + 3000 * random(),
        frequencies,
      },
    );
    const start = noise(128, random);
    frequencies.forEach((_, frequency) => trial.write(start, frequency));
    trial.marchDown();
    for (const frequency of frequencies.keys()) {
      expect(Math.abs(norm(trial.read(frequency)) / norm(start) - 1)).toBeLessThan(1e-11);
    }
  });
});

it('is of second order sideways with any other compactness', async () => {
  const propagator = { plugin: onLines, options: { compactness: 0 } };
  const checks = await conformPropagator(propagator, [await side('dirichlet')]);
  expect(failures(checks).map(({ name }) => name)).not.toContain('lateral order');
  expect(traitsOf(propagator).order.lateral).toBe(2);
});

describe('the dip filter', () => {
  const propagator = { plugin, options: { angle: 65, dipFilter: 5 } };

  // From the continuous operator with ω replaced by (1 + 0.05i)·ω in the fraction.
  it.each([
    [0, 1],
    [15, 0.989],
    [30, 0.951],
    [45, 0.874],
    [60, 0.758],
  ])('leaves at %i° the amplitude %f after one wavelength', async (degrees, amplitude) => {
    const [points, count] = [32, 12_000];
    const trial = await openTrial(
      { propagator, boundary: await side('pml') },
      {
        x: { count, step: 1 / points },
        z: { count: 65, step: 1 / 64 },
        speed: () => 1,
        frequencies: [1],
      },
    );
    const start = beam(
      count,
      count / 2,
      count / 8,
      (2 * Math.PI * Math.sin(radians(degrees))) / points,
    );
    trial.write(start);
    trial.marchDown();
    expect(Math.abs(norm(trial.read()) / norm(start) - amplitude)).toBeLessThan(0.001);
  });

  it('has an exact adjoint', async () => {
    const [check] = await checkAdjoint({ propagator, boundary: await side('pml') });
    expect(check.measured).toBeLessThan(1e-4);
  });
});

// Reflected amplitudes of the same beam in an independent implementation, good to ±0.01.
describe.each([
  [
    'clayton-engquist',
    {},
    { 10: 0.365, 15: 0.207, 20: 0.111, 30: 0.02, 45: 0.007, 60: 0.011, 70: 0.024 },
  ],
  [
    'pml',
    { cells: 5, strength: 6, power: 2 },
    { 15: 0.011, 20: 0.003, 30: 0.001, 45: 0.002, 60: 0.002, 70: 0.002 },
  ],
])('with %s', (name, options, amplitudes) => {
  it.each(Object.entries(amplitudes))(
    'a beam at %s° returns %f of its amplitude',
    async (degrees, amplitude) => {
      const found = await sideError(
        { propagator: { plugin }, boundary: await side(name, options) },
        Number(degrees),
      );
      expect(Math.abs(found - amplitude)).toBeLessThan(0.01);
    },
  );
});
