import { expect, test } from 'vitest';
import { build, rows } from './ocean.fixture.ts';

/** In dB/km, between the knots of a column. */
function loss(absorption, frequency, depth = 0) {
  const ocean = build({ bathymetry: 6000, water: { speed: 1480, absorption } });
  const [{ depths, attenuations }] = ocean.column(0, frequency).layers;
  const below = depths.findIndex((knot) => knot > depth);
  const share = (depth - depths[below - 1]) / (depths[below] - depths[below - 1]);
  const perWavelength = (1 - share) * attenuations[below - 1] + share * attenuations[below];
  return (perWavelength * 1000 * frequency) / 1480;
}

// Weinberg's Generic Sonar Model (1985, table 7) tabulates Thorp's formula with other rounding, and
// without the floor of 0.0033 dB/km.
test.each([
  [640, 0.03615],
  [2560, 0.16469],
  [10240, 1.19919],
  [40960, 12.81169],
])("Thorp's formula at %d Hz", (frequency, tabulated) => {
  expect(Math.abs((loss('thorp', frequency) - 0.0033) / tabulated - 1)).toBeLessThan(0.06);
});

test("Francois and Garrison's gives the value in arlpy's manual", () => {
  const water = { use: 'francois-garrison', temperature: 27, salinity: 35, ph: 8.1 };
  expect(loss(water, 50000, 10)).toBeCloseTo(10.71, 2);
});

test("Ainslie and McColm's is within their stated 10% of it, at any depth", () => {
  for (const depth of [0, 1100, 5900]) {
    for (const frequency of [100, 1000, 10000, 100000, 1000000]) {
      const [simple, full] = ['ainslie-mccolm', 'francois-garrison'].map((use) =>
        loss({ use, temperature: 10, salinity: 35, ph: 8 }, frequency, depth),
      );
      expect(Math.abs(simple / full - 1)).toBeLessThan(0.1);
    }
  }
});

test('one ocean serves one frequency after another', () => {
  const options = { water: { speed: 1500, absorption: 'thorp' } };
  const ocean = build(options);
  ocean.column(0, 100);
  expect(ocean.column(0, 3000)).toEqual(build(options).column(0, 3000));
});

test('a table is in dB per wavelength, and adds its knots', () => {
  const ocean = build({ water: { speed: 1500, absorption: rows('20 0, 180 0.2') } });
  expect(ocean.column(0, 50).layers).toMatchObject([
    { depths: [0, 20, 100], attenuations: [0, 0, 0.1] },
  ]);
});
