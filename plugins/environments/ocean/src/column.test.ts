import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { build, rock, rows } from './ocean.fixture.ts';

/** Each layer as `depth:value depth:value`. */
const listed = (column, property = 'speeds') =>
  column.layers.map((layer) =>
    layer.depths.map((depth, at) => `${depth}:${+layer[property][at].toFixed(6)}`).join(' '),
  );
const reachesOf = (options) =>
  build(options).reaches.map(({ start, abrupt, slope }) => [start, abrupt, slope]);
const mud = { speed: 1600, density: 1.4 };

describe('columns', () => {
  test('the Pekeris waveguide is one layer over a half-space', () => {
    const ocean = build({ range: 5000, halfspace: rock, grid: { depthStep: 2 } });
    expect(ocean.column(123, 50)).toEqual({
      seabed: 100,
      layers: [{ depths: [0, 100], speeds: [1500, 1500], densities: [1, 1], attenuations: [0, 0] }],
      halfspace: rock,
    });
    expect(ocean).toMatchObject({ range: 5000, slowest: 1500, fastest: 1700, steps: { depth: 2 } });
    expect(ocean.reaches).toEqual([{ start: 0, abrupt: false, slope: 0, speedRate: 0 }]);
    expect(ocean.warnings).toEqual([]);
  });

  test('the seabed cuts the profile, and a repeated depth starts a layer', () => {
    const ocean = build({
      bathymetry: rows('0 100, 1000 0'),
      water: { speed: rows('10 1500, 40 1530, 40 1490, 60 1490, 60 1490, 160 1690') },
    });
    expect(listed(ocean.column(0, 50))).toEqual([
      '0:1500 10:1500 40:1530',
      '40:1490 60:1490 100:1570',
    ]);
    expect(listed(ocean.column(600, 50))).toEqual(['0:1500 10:1500 40:1530']);
    expect(ocean.column(2000, 50)).toMatchObject({ seabed: 0, layers: [] });
    expect([ocean.slowest, ocean.fastest]).toEqual([1490, 1570]);
  });

  test('profiles blend at equal depths, or hold until the next', () => {
    const profiles = [
      { range: 1000, speed: rows('0 1500, 100 1520') },
      { range: 3000, speed: rows('0 1500, 50 1470, 100 1520') },
    ];
    const linear = build({ water: { profiles } });
    expect(listed(linear.column(0, 50))).toEqual(['0:1500 100:1520']);
    expect(listed(linear.column(1500, 50))).toEqual(['0:1500 50:1500 100:1520']);
    expect(linear.reaches.map(({ speedRate }) => speedRate)).toEqual([0, 40 / 1470 / 2000, 0]);
    const step = build({ water: { profiles, between: 'step' } });
    expect(listed(step.column(2999, 50))).toEqual(['0:1500 100:1520']);
    expect(listed(step.column(3000, 50))).toEqual(['0:1500 50:1470 100:1520']);
  });

  test('layers drape, stretch their gradients, cut their tables and pinch out', () => {
    const ocean = build({
      bathymetry: rows('0 100, 1000 200'),
      layers: [
        {
          thickness: rows('0 20, 1000 0'),
          speed: { top: 1500, bottom: 1600 },
          density: rows('0 1.2, 5 1.2, 5 1.5, 25 1.9'),
        },
        { thickness: 30, ...mud },
      ],
    });
    const middle = ocean.column(500, 50);
    expect(listed(middle).slice(1)).toEqual([
      '150:1500 155:1550',
      '155:1550 160:1600',
      '160:1600 190:1600',
    ]);
    expect(listed(middle, 'densities')[2]).toBe('155:1.5 160:1.6');
    expect(listed(ocean.column(1000, 50))).toEqual(['0:1500 200:1500', '200:1600 230:1600']);
  });

  test('a bottom counts its depths from the surface or from the seabed', () => {
    const profiles = [
      { speed: rows('120 1600, 160 1700, 160 1800, 900 1800'), density: 1.5 },
      { range: 2000, speed: rows('0 1650, 500 1650'), density: 2 },
    ];
    const bathymetry = rows('0 100, 1000 200');
    const level = build({ bathymetry, bottom: { depthFrom: 'surface', profiles } });
    expect(listed(level.column(0, 50))[1]).toBe('100:1600 120:1600 160:1700');
    expect(listed(level.column(400, 50))[1]).toBe('140:1650 160:1700');
    expect(level.column(900, 50)).toMatchObject({ layers: [{}], halfspace: { speed: 1800 } });
    const draped = build({ bathymetry, bottom: { depthFrom: 'seabed', profiles } });
    expect(listed(draped.column(400, 50))[1]).toBe('140:1600 260:1600 300:1700');
    expect(draped.column(2000, 50)).toMatchObject({ layers: [{}], halfspace: { speed: 1650 } });
  });

  test('any column keeps the contract, and stays within the stated speeds', () => {
    const table = (least, most, step) =>
      fc
        .array(fc.tuple(fc.nat(12), fc.integer({ min: least, max: most })), { minLength: 1 })
        .map((list) => [[0, most], ...list.map(([at, value]) => [at * step, value])])
        .map((list) => list.sort(([first], [second]) => first - second));
    const speeds = table(1450, 1550, 3.3);
    const sea = fc.tuple(table(0, 40, 70), table(0, 9, 110), speeds, speeds, speeds, fc.nat(140));
    const property = fc.property(sea, ([bathymetry, thickness, near, far, speed, step]) => {
      const profiles = [
        { range: 0, speed: near },
        { range: 900, speed: far },
      ];
      const layers = [{ thickness, speed, density: { top: 1.2, bottom: 2 } }];
      const ocean = build({ bathymetry, water: { profiles }, layers, halfspace: rock });
      const column = ocean.column(step * 10, 50);
      const borders = [0];
      for (const { depths, speeds: held } of column.layers) {
        expect(depths[0]).toBe(borders.at(-1));
        expect(depths.every((depth, at) => at === 0 || depth > depths[at - 1])).toBe(true);
        expect(Math.min(...held)).toBeGreaterThan(ocean.slowest - 1e-9);
        borders.push(depths.at(-1));
      }
      expect(borders).toContain(column.seabed);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });
});

describe('reaches', () => {
  test('level and straight stretches merge, but a valley and a cliff do not', () => {
    const bathymetry = rows('0 100, 500 100, 1000 100, 1500 150, 2000 200, 3000 100, 3000 50');
    expect(reachesOf({ bathymetry })).toEqual([
      [0, false, 0],
      [1000, false, 0.1],
      [2000, false, 0.1],
      [3000, true, 0],
    ]);
    expect(build({ bathymetry }).column(3000, 50).seabed).toBe(50);
  });

  test('the slope is that of the steepest interface', () => {
    const layers = [{ thickness: rows('0 0, 800 100'), ...mud }];
    expect(reachesOf({ bathymetry: rows('0 100, 800 200'), layers })[0][2]).toBe(0.25);
    expect(reachesOf({ bathymetry: rows('0 200, 800 150'), layers })[0][2]).toBe(0.0625);
  });

  test('a profile that differs only in its rows, or where it is hidden, is no jump', () => {
    const speeds = ['0 1500, 100 1510', '0 1500, 30 1503, 100 1510, 200 1600', '0 1501'];
    const profiles = speeds.map((speed, at) => ({ range: 1000 * at, speed: rows(speed) }));
    const beds = ['0 1550, 90 1600, 150 1600, 150 1700', '150 1600, 150 1700', '0 1700'];
    const bottom = {
      depthFrom: 'surface',
      profiles: beds.map((speed, at) => ({ range: 1500 * at, speed: rows(speed), density: 2 })),
    };
    expect(reachesOf({ water: { profiles, between: 'step' }, bottom })).toEqual([
      [0, false, 0],
      [2000, true, 0],
      [3000, true, 0],
    ]);
    expect(reachesOf({ water: { profiles: profiles.slice(0, 2) } })).toHaveLength(1);
  });
});

test.each([
  [{ water: { speed: rows('0 1500, 100 1500, 200 1550'), density: 1.03 } }, []],
  [{ halfspace: { speed: 1500, density: 2 } }, ['density']],
  [{ halfspace: { speed: 1600, density: 1 } }, ['lateral-variation']],
  [{ water: { speed: 1500, absorption: 'thorp' } }, ['attenuation']],
  [{ layers: [{ thickness: 0, ...rock }] }, []],
])('the physics is only what is present: %j', (options, physics) => {
  expect(build(options).physics).toEqual(physics);
});
