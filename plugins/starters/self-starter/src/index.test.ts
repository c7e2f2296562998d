import { createAtSea, flatWaveguide, layerOf } from '@paraxial/testing';
import { expect, test } from 'vitest';
import plugin from './index.ts';

const waveguide = flatWaveguide(
  [layerOf([0, 1500], [100, 1500]), layerOf([100, 1600, 1.5], [120, 1650, 1.5])],
  { speed: 1800, density: 2, attenuation: 0 },
);
const start = (options) =>
  createAtSea(plugin, { depth: 36, frequency: 50, ...options }, { waveguide });

test('launches a point at its depth, with no warning down to the seabed', () => {
  const source = start({ depth: 100 });
  expect(source).toMatchObject({ range: 0, depth: 100, warnings: [] });
  expect(source.launch(50)).toEqual({ form: 'point', depth: 100 });
});

test.each([
  [50, [50]],
  [
    [200, 50],
    [200, 50],
  ],
  [{ from: 0.1, to: 0.3, step: 0.1 }, [0.1, 0.2, 0.3]],
  [{ from: 10, to: 35, step: 10 }, [10, 20, 30]],
  [{ from: 10, to: 20, count: 3 }, [10, 15, 20]],
])('makes a unit of each frequency in %j', (frequency, expected) => {
  expect(start({ frequency }).units).toEqual(
    expected.map((only, index) => ({ index, frequencies: [only] })),
  );
});

test('warns of a source in the sediment', () => {
  expect(start({ depth: 110 }).warnings).toEqual([expect.stringMatching(/110 m is buried.*100 m/)]);
});

test.each([
  [{ depth: 0 }, /on the sea surface/],
  [{ depth: -36 }, /above the sea surface.*positive down/],
  [{ depth: 121 }, /below the domain: the water there is 100 m deep.*120 m.*Raise the source/],
  [{ frequency: [50, 60, 50] }, /50 Hz comes twice/],
  [{ frequency: { from: 0, to: 9, step: 1 } }, /no wave travels at 0 Hz/],
  [{ frequency: { from: 9, to: 1, step: 1 } }, /backwards/],
  [{ frequency: { from: 1, to: 9 } }, /neither a step nor a count/],
  [{ frequency: { from: 1, to: 9, step: 1, count: 9 } }, /both a step and a count/],
  [{ frequency: { from: 1, to: 9, count: 1 } }, /one value cannot run/],
  [{ frequency: { from: 1, to: 1000, step: 1e-9 } }, /The most is 100000/],
])('refuses %j', (options, message) => {
  expect(() => start(options)).toThrow(message);
});
