import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { plainHost } from '@paraxial/testing';
import { columnValues, isInputError, nodeCount } from 'paraxial/plugin';
import { afterAll, describe, expect, test } from 'vitest';
import plugin from './index.ts';
import { neighbourWeights } from './neighbours.ts';

const folder = mkdtempSync(join(tmpdir(), 'paraxial-'));
afterAll(() => rmSync(folder, { recursive: true }));
const time = { name: 't', count: 751, step: 0.004 };

function build({ text, ...options }) {
  if (text) writeFileSync(join(folder, 'picks.csv'), text);
  const warnings = [];
  const host = plainHost({
    warn: (message) => warnings.push(message),
    input: (name) => join(folder, name),
  });
  const chosen = plugin.options.parse({
    kind: 'rms',
    picks: 'picks.csv',
    axes: [time],
    ...options,
  });
  const medium = plugin.create(chosen, { host });
  const { march, lateral } = medium.grid;
  const speeds = columnValues(medium.slab(0, march.count), 'speed');
  const at = (seconds, node = 0) =>
    speeds[Math.round(seconds / march.step) * nodeCount(lateral) + node];
  /** As the march sees it: each step has the mean slowness of its two ends. */
  const rms = (seconds, node) => {
    let sum = 0;
    for (let top = 0; top < seconds - 1e-9; top += march.step) {
      sum += march.step * (2 / (1 / at(top, node) + 1 / at(top + march.step, node))) ** 2;
    }
    return Math.sqrt(sum / seconds);
  };
  return { medium, warnings, speeds, at, rms };
}

// Layers of 2000, 3000 and 4000 m/s, each 1 s thick.
const layers = [
  [1, 2000],
  [2, 3000],
  [3, 4000],
];
const stacking = [
  [1, 2000],
  [2, 1000 * Math.sqrt(13 / 2)],
  [3, 1000 * Math.sqrt(29 / 3)],
];

describe('one function', () => {
  test("Dix's formula gives back the layers, as interval picks do", () => {
    for (const options of [{ picks: stacking }, { picks: layers, kind: 'interval' }]) {
      const { at, medium, warnings } = build(options);
      expect([0, 0.996, 1.004, 1.996, 2.004, 3].map((t) => at(t))).toEqual([
        2000, 2000, 3000, 3000, 4000, 4000,
      ]);
      expect(medium).toMatchObject({
        physics: ['time-axis'],
        crossingTime: 1.5,
        slowest: 2000,
        fastest: 4000,
      });
      expect([medium.grid.march.unit, medium.grid.lateral[0].count, warnings]).toEqual([
        's',
        1,
        [],
      ]);
    }
  });

  test('the RMS speed comes back on a coarse axis, wherever the jump falls between levels', () => {
    const property = fc.property(fc.integer({ min: 400, max: 700 }), (milliseconds) => {
      const jump = milliseconds / 1000;
      const picks = [
        [jump, 2000],
        [0.96, Math.sqrt((jump * 2000 ** 2 + (0.96 - jump) * 3000 ** 2) / 0.96)],
      ];
      const { rms } = build({ picks, axes: [{ ...time, step: 0.048, count: 30 }] });
      // At worst one step has the harmonic mean, 2400 m/s, for the RMS of the two speeds. The
      // speeds at the levels themselves would be out by over four times that.
      const worst = (((2000 ** 2 + 3000 ** 2) / 2 - 2400 ** 2) * 0.048) / 0.96;
      expect(Math.abs(rms(0.96) ** 2 - picks[1][1] ** 2)).toBeLessThan(1.001 * worst);
    });
    fc.assert(property, { seed: 4, numRuns: 50 });
  });

  test('an RMS pick at time zero is the speed at the surface, and the next is still met', () => {
    const { at, rms } = build({
      picks: [
        [0, 1500],
        [1, 2000],
      ],
    });
    expect(Math.abs(at(0) - 1500)).toBeLessThan(1);
    expect(rms(1)).toBeCloseTo(2000, 1);
  });

  test('instantaneous speeds are joined by lines, and held beyond their ends', () => {
    const { at } = build({ picks: layers.slice(0, 2), kind: 'instantaneous' });
    expect([0.5, 1.2, 2.5].map((t) => at(t))).toEqual([2000, expect.closeTo(2200, 2), 3000]);
  });

  test('smoothing rounds a jump, and keeps the RMS speed below it', () => {
    const { at, rms } = build({ picks: stacking, smoothing: { t: 0.1 } });
    // One deviation below the jump, the normal distribution function is 0.841.
    expect((at(1.1) ** 2 - 4e6) / 5e6).toBeCloseTo(0.841, 1);
    expect(rms(3) / stacking[2][1]).toBeCloseTo(1, 4);
  });
});

describe('several functions', () => {
  test('along a line, the square of the RMS speed is linear between them, and held beyond', () => {
    const picks = [[3000, 2, 2400], ...stacking.map((row) => [1000, ...row])];
    const { rms, medium } = build({ picks, axes: [time, { name: 'x', count: 9, step: 500 }] });
    const squares = [1, 1, 1, 0.75, 0.5, 0.25, 0, 0, 0].map(
      (share) => share * (29e6 / 3) + (1 - share) * 2400 ** 2,
    );
    squares.forEach((square, node) => expect(rms(3, node) / Math.sqrt(square)).toBeCloseTo(1, 3));
    expect(medium.physics).toEqual(['lateral-variation', 'time-axis']);
  });

  test('at the corners of a rectangle, they give a cube that spans it, and is bilinear', () => {
    const picks = [
      [100, 5000, 1, 2000],
      [900, 5000, 1, 3000],
      [100, 5400, 1, 2500],
      [900, 5400, 1, 4000],
    ];
    const { medium, at } = build({ picks });
    expect(medium.grid.lateral).toMatchObject([
      { name: 'y', count: 9, step: 50, origin: 5000 },
      { name: 'x', count: 9, step: 100, origin: 100 },
    ]);
    for (let node = 0; node < 81; node++) {
      const [u, v] = [(node % 9) / 8, Math.floor(node / 9) / 8];
      const square = (1 - v) * (4 + 5 * u) + v * (6.25 + 9.75 * u);
      expect(at(1, node) / 1000 / Math.sqrt(square)).toBeCloseTo(1, 4);
    }
  });

  test('scattered weights are positive, and give back any point among the sites', () => {
    const site = fc.record({
      x: fc.integer({ min: 0, max: 12 }),
      y: fc.integer({ min: 0, max: 12 }),
    });
    const sites = fc.uniqueArray(site, { minLength: 3, maxLength: 20, selector: JSON.stringify });
    const share = fc.integer({ min: 0, max: 10 });
    const property = fc.property(sites, share, share, (cells, a, b) => {
      const mapped = cells.map(({ x, y }) => ({
        x: 512_000 + 240 * x - 70 * y,
        y: 6_100_000 + 70 * x + 240 * y,
      }));
      const mix = (weights, name) =>
        weights.reduce((sum, [at, weight]) => sum + weight * mapped[at][name], 0);
      const own = [
        [0, a / 20],
        [1, b / 20],
        [2, 1 - (a + b) / 20],
      ];
      const weights = neighbourWeights(mapped)({ x: mix(own, 'x'), y: mix(own, 'y') });
      expect(weights.every(([, weight]) => weight >= 0)).toBe(true);
      for (const name of 'xy') expect(mix(weights, name)).toBeCloseTo(mix(own, name), 0);
    });
    fc.assert(property, { seed: 8, numRuns: 500 });
  });

  test('along a slanting row, the weights are linear, whatever the distance from the row', () => {
    const weights = neighbourWeights([0, 1, 2, 3].map((at) => ({ x: 300 * at, y: 400 * at })))({
      x: 375 - 800,
      y: 500 + 600,
    });
    expect(Object.fromEntries(weights)).toEqual({
      1: expect.closeTo(0.75, 5),
      2: expect.closeTo(0.25, 5),
    });
  });
});

test.each([
  '0,0.5,1524\n0,1.5,3048\n3048,1,1524\n',
  'x,time,velocity\n0,0.5,1524\n3048,1,1524\n0,1.5,3048\n',
  'CDP;Vrms (km/s);TWT (ms);X (km)\n1;1,524;500;0\n1;3,048;1500;0\n9;1,524;1000;3,048\n9;1,5240;1200;3,048\n',
  'distance_ft\tt_ms\tstacking_velocity_ft_s\tv_int\n0\t500\t5000\t1\n0\t1500\t10000\t1\n10000\t1000\t5000\t1\n',
  'x,time (ms),vrms (m/s)\n(m),(ms),(m/s)\n0,500,1524\n0,1500,3048\n3048,1000,1524\n',
  'x,time,vel\nm,msec,ft/s\n0,500,5000\n0,1500,10000\n3048,1000,5000\n',
])('the file %j gives the same model', (text) => {
  const { speeds } = build({
    picks: [
      [0, 0.5, 1524],
      [0, 1.5, 3048],
      [3048, 1, 1524],
    ],
  });
  expect(build({ text }).speeds).toEqual(speeds);
});

test.each([
  [
    { text: 'time,vrms\n1,3000\n1.2,2500\n' },
    /line 3: .* 3000 m\/s at 1 s to 2500 m\/s at 1.2 s.* no real.* between 2742 and 4915 m\/s/,
  ],
  [
    {
      picks: [
        [1, 2000],
        [1.02, 2600],
      ],
    },
    /picks.1 .*interval speed of 12032 m\/s/,
  ],
  [
    {
      picks: [
        [1, 2000],
        [2, 1420],
      ],
    },
    /picks.1 .*interval speed of 181 m\/s/,
  ],
  [
    {
      picks: [
        [0, 4000],
        [1, 1900],
      ],
    },
    /picks.1 .*no real/,
  ],
  [
    {
      picks: [
        [1, 2000],
        [0.8, 2100],
      ],
    },
    /picks.1 .*0.8 s follows 1 s/,
  ],
  [{ text: 'cdp,time,v\n1,1,2000\n50,1,2100\n' }, /line 3: the column "cdp" changes/],
  [{ picks: [[-1, 2000]] }, /negative/],
  [{ picks: [[400, 2000]] }, /picks.0 .*400 s.*write 0.4/],
  [{ text: 'time,velocity\n0,1500\n400,2000\n' }, /line 3: .*time \(ms\)/],
  [{ text: 'time (min),velocity\n1,1500\n' }, /line 1: .*"min"/],
  [{ picks: [[2000, 0.4]] }, /time before the speed/],
  [{ picks: [[1, 2.1]] }, /looks like km\/s/],
  [{ picks: [[1, 0]] }, /speed is 0 m\/s/],
  [
    {
      picks: [
        [1, 2000],
        [2, 2, 500],
      ],
    },
    /picks.1 .*3 numbers/,
  ],
  [{ text: 'time,vint\n1,2000\n' }, /names interval speeds, but environment.kind is rms/],
  [
    {
      kind: 'interval',
      picks: [
        [0, 1500],
        [1, 2000],
      ],
    },
    /time of its base/,
  ],
  [{ picks: layers, axes: [{ ...time, step: 4 }] }, /axes.0.step .*write 0.004/],
  [{ picks: layers, axes: [{ ...time, origin: 1 }] }, /axes.0.origin/],
  [{ picks: layers, axes: [{ ...time, name: 'x' }] }, /no time axis/],
  [{ picks: layers, axes: [time, time] }, /two axes are named t/],
  [
    {
      picks: [
        [0, 0, 1, 2000],
        [0, 900, 1, 2100],
      ],
    },
    /no distance along x/,
  ],
])('refusal %#', (options, message) => {
  const told = () => {
    try {
      return build(options);
    } catch (error) {
      return isInputError(error) && `${error.details.option?.join('.')} ${error.message}`;
    }
  };
  expect(told()).toMatch(message);
});

test.each([
  [{ text: 'time (ms),velocity\n1.5,2000\n' }, /end at 0.0015 s/],
  [
    {
      picks: [
        [1, 6000],
        [2, 7500],
      ],
    },
    /ft\/s/,
  ],
  [
    {
      picks: [
        [2, 1, 2000],
        [9, 1, 2100],
      ],
    },
    /span only 7 m/,
  ],
  [
    {
      picks: [
        [5e5, 1, 2000],
        [6e5, 1, 2100],
      ],
      axes: [time, { name: 'x', count: 9, step: 500 }],
    },
    /same origin/,
  ],
])('warning %#', (options, message) => {
  expect(build(options).warnings).toEqual([expect.stringMatching(message)]);
});
