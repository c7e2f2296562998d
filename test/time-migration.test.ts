import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { correlation, misfit, ricker, scratchFolders, writeSu } from './support/files.ts';
import { compute } from './support/product.ts';

const newFolder = scratchFolders();
const time = { name: 't', count: 251, step: 0.004 };
const positions = Array.from({ length: 241 }, (_, trace) => 10 * trace);

function migrate(trace, environment, more) {
  const folder = newFolder();
  writeSu(
    join(folder, 'stack.su'),
    positions.map((x) => ({ x, at: trace(x) })),
    { samples: 400 },
  );
  return compute(folder, {
    environment: { use: 'velocity-picks', kind: 'rms', axes: [time], ...environment },
    starter: { use: 'zero-offset-section', file: 'stack.su', band: [0, 50] },
    propagator: 'phase-shift',
    imager: 'exploding-reflector',
    ...more,
  });
}

/** A 15 Hz Ricker wavelet with its phase advanced by 45°, as a line diffractor's is far away. */
const turned = Float64Array.from({ length: 4001 }, (_, sample) => {
  let sum = 0;
  for (let hertz = 0.25; hertz < 60; hertz += 0.5) {
    const phase = 2 * Math.PI * hertz * (sample - 2000) * 1e-4 + Math.PI / 4;
    sum += (hertz / 15) ** 2 * Math.exp(-((hertz / 15) ** 2)) * Math.cos(phase);
  }
  return sum;
});
const diffraction = (arrival) => (at) => turned[Math.round(2000 + 1e4 * (at - arrival))] ?? 0;

/** Two-way time at an offset from a point under flat layers [two-way seconds, m/s], by Snell's law. */
function rayTime(layers, offset) {
  const along = (p, part) =>
    layers.reduce(
      (sum, [seconds, speed]) => sum + (seconds * part(speed)) / Math.sqrt(1 - (p * speed) ** 2),
      0,
    );
  let [low, high] = [0, 1 / Math.max(...layers.map(([, speed]) => speed))];
  for (let halving = 0; halving < 50; halving++) {
    const p = (low + high) / 2;
    if (along(p, (speed) => (p * speed ** 2) / 2) < Math.abs(offset)) low = p;
    else high = p;
  }
  return along(low, () => 1);
}

/** What is found of a diffractor that should lie at (x, t). */
function focusAt({ beside }, x, t) {
  const around = (metres, seconds) => (east, down) =>
    Math.abs(east - x) <= metres && Math.abs(down - t) <= seconds;
  const [wide, places] = beside((...place) => place, around(400, 0.15));
  const [near] = beside(() => 0, around(50, 0.05));
  const [peakX, peakTime] = places[wide.indexOf(Math.max(...wide))];
  const [trace] = beside(() => 0, around(0, 0.061));
  const energy = (values) => values.reduce((sum, value) => sum + value * value, 0);
  const symmetry = correlation(trace, trace.toReversed());
  return {
    place: [peakX, Number(peakTime.toFixed(3))],
    share: energy(near) / energy(wide),
    symmetry,
  };
}

function expectFocus(image, x, t) {
  const { place, share, symmetry } = focusAt(image, x, t);
  expect(place).toEqual([x, t]);
  expect(share).toBeGreaterThan(0.9);
  // The cosine of twice the error in phase: within 10°.
  expect(symmetry).toBeGreaterThan(0.94);
}

describe('a diffraction under three layers', () => {
  const layers = [
    [0.25, 1800],
    [0.25, 2400],
    [0.2, 3000],
  ];
  const rms = (count) => {
    const above = layers.slice(0, count);
    const seconds = above.reduce((sum, [each]) => sum + each, 0);
    return [
      seconds,
      Math.sqrt(above.reduce((sum, [each, speed]) => sum + each * speed ** 2, 0) / seconds),
    ];
  };
  const picks = [1, 2, 3].map(rms);
  const trace = (x) => diffraction(rayTime(layers, x - 1100));

  it("collapses to its apex with zero phase, on the traces' positions", async () => {
    const image = await migrate(trace, { picks });
    expectFocus(image, 1100, 0.7);
    expect(image.axes).toMatchObject([
      { ...time, unit: 's' },
      { name: 'x', count: 241, step: 10 },
    ]);
  });

  it('does not if the RMS speeds are taken for interval speeds', async () => {
    const image = await migrate(trace, { picks, kind: 'interval' });
    expect(focusAt(image, 1100, 0.7).share).toBeLessThan(0.5);
  });
});

it('flat events stay where they are, and keep their amplitude', async () => {
  const flat = (at) => ricker(15, at - 0.302) - 0.5 * ricker(15, at - 0.81);
  const picks = [
    [0.3, 1800],
    [0.9, 2600],
  ];
  const { beside } = await migrate(() => flat, { picks }, { boundary: 'periodic' });
  expect(
    misfit(
      ...beside(
        (_, t) => flat(t),
        () => true,
      ),
    ),
  ).toBeLessThan(0.001);
});

it.each([
  { use: 'implicit-fd', angle: 80 },
  { use: 'multiway-fd', angle: 60, lateral: 'modified-6', depthOrder: 2 },
  'pspi',
])('with speeds that change sideways, %j leaves each apex where it is', async (propagator) => {
  // In v = 2000 + 0.25·x a diffractor at depth z has this two-way time, which is least on its fast side.
  const speed = (x) => 2000 + 0.25 * x;
  const arrival = (x, [x0, z]) =>
    8 * Math.acosh(1 + (0.25 ** 2 * ((x - x0) ** 2 + z ** 2)) / (2 * speed(x) * speed(x0)));
  // Image rays are circles about x = −8000 m, where the speed would be zero.
  const apexes = [
    [700, 0.6],
    [1700, 0.8],
  ];
  const points = apexes.map(([x, t]) => [
    (x + 8000) / Math.cosh(t / 8) - 8000,
    (x + 8000) * Math.tanh(t / 8),
  ]);
  const trace = (x) => (at) =>
    points.reduce((sum, point) => sum + diffraction(arrival(x, point))(at), 0);
  const picks = [0, 600, 1200, 1800, 2400].map((x) => [x, 1, speed(x)]);
  const image = await migrate(trace, { picks }, { propagator });
  expect(image.axes[1]).toMatchObject({ count: 241, step: 10 });
  expect(points[1][0]).toBeLessThan(1700 - 40);
  for (const [x, t] of apexes) expectFocus(image, x, t);
});

describe('picks that cover only a part of the line', () => {
  const trace = (x) => diffraction(Math.hypot(0.7, (x - 1300) / 1250));
  const picks = (shift) => [
    [20 + shift, 1, 2000],
    [100 + shift, 1, 2500],
  ];
  const propagator = { use: 'implicit-fd', angle: 80 };

  it.each([{}, { spacing: 10 }])('hold beyond it, with traces placed by %j', async (placing) => {
    const starter = { use: 'zero-offset-section', file: 'stack.su', band: [0, 50], ...placing };
    const image = await migrate(trace, { picks: picks(0) }, { propagator, starter });
    expect(image.axes[1]).toMatchObject({ count: 241, step: 10, origin: 0 });
    expectFocus(image, 1300, 0.7);
  });

  it('are refused where they miss the line altogether', async () => {
    await expect(migrate(trace, { picks: picks(5000) }, { propagator })).rejects.toThrow(
      /outside the model/,
    );
  });
});

it('a diffraction in a cube collapses to its apex', async () => {
  const folder = newFolder();
  const layers = [
    [0.12, 1800],
    [0.12, 2400],
  ];
  // In 3-D the wavelet is the derivative of the image's.
  const traces = Array.from({ length: 48 * 40 }, (_, trace) => {
    const [x, y] = [12.5 * (trace % 48), 15 * Math.floor(trace / 48)];
    const arrival = rayTime(layers, Math.hypot(x - 275, y - 330));
    return { x, y, at: (at) => ricker(15, at - arrival + 1e-4) - ricker(15, at - arrival - 1e-4) };
  });
  writeSu(join(folder, 'cube.su'), traces, { samples: 140 });
  const { axes, values } = await compute(folder, {
    environment: {
      use: 'velocity-picks',
      kind: 'interval',
      picks: [
        [0.12, 1800],
        [0.24, 2400],
      ],
      axes: [{ ...time, count: 80 }],
    },
    starter: { use: 'zero-offset-section', file: 'cube.su', band: [0, 45] },
    propagator: 'phase-shift',
    boundary: { use: 'sponge', cells: 12 },
    imager: 'exploding-reflector',
  });
  const peak = values.indexOf(values.reduce((most, value) => Math.max(most, value)));
  expect(axes.map(({ name, count }) => name + count)).toEqual(['t80', 'y40', 'x48']);
  expect([Math.floor(peak / 1920), Math.floor(peak / 48) % 40, peak % 48]).toEqual([60, 22, 22]);
});

it('a rotated cube keeps its bins under picks in map coordinates, which hold where they lie', async () => {
  const [cosine, sine] = [Math.cos(0.5), Math.sin(0.5)];
  const onMap = (x, y) => ({ x: 5000 + x * cosine - y * sine, y: 9000 + x * sine + y * cosine });
  const speedAt = ({ x, y }) => 2000 + 0.9 * (x - 5000) - 0.6 * (y - 9000);
  const migrateIn = async (placeOf, picks) => {
    const folder = newFolder();
    const traces = Array.from({ length: 24 * 16 }, (_, trace) => {
      const [x, y] = [12.5 * (trace % 24), 20 * Math.floor(trace / 24)];
      return {
        ...placeOf(x, y),
        at: (at) => ricker(15, at - Math.hypot(0.15, (x - 100) / 1000, (y - 140) / 1000)),
      };
    });
    writeSu(join(folder, 'cube.su'), traces, { samples: 90 });
    writeFileSync(
      join(folder, 'picks.csv'),
      ['Easting (m),Northing (m),time,vrms', ...picks].join('\n'),
    );
    return compute(folder, {
      environment: {
        use: 'velocity-picks',
        kind: 'rms',
        picks: 'picks.csv',
        axes: [{ ...time, count: 60 }],
      },
      starter: { use: 'zero-offset-section', file: 'cube.su', band: [0, 25] },
      propagator: 'multiway-fd',
      imager: 'exploding-reflector',
    });
  };
  const sites = [-400, 100, 600].flatMap((x) => [-400, 100, 600].map((y) => [x, y]));
  const turnedImage = await migrateIn(
    onMap,
    sites.map(([x, y]) => [5000 + x, 9000 + y, 1, speedAt({ x: 5000 + x, y: 9000 + y })]),
  );
  const straight = await migrateIn(
    (x, y) => ({ x, y }),
    sites.map(([x, y]) => [x, y, 1, speedAt(onMap(x, y))]),
  );
  expect(turnedImage.axes.map(({ count }) => count)).toEqual([60, 16, 24]);
  expect(misfit(turnedImage.values, straight.values)).toBeLessThan(0.02);
});

it.each([
  [
    'cdp,time,vrms\n1,0.1,2000\n1,0.2,2100\n60,0.3,2600\n',
    {},
    /picks\.csv, line 4: the column "cdp" changes/,
  ],
  ['time,vrms\n0.5,2000\n', { smoothing: { t: 100 } }, /100 s is longer than the model/],
])('picks of %j with %j are refused', async (text, more, message) => {
  const picks = join(newFolder(), 'picks.csv');
  writeFileSync(picks, text);
  await expect(migrate(() => (at) => ricker(15, at - 0.3), { picks, ...more })).rejects.toThrow(
    message,
  );
});

describe('the synthetic starters', () => {
  const environment = {
    use: 'velocity-picks',
    kind: 'interval',
    picks: [
      [0.302, 2000],
      [1, 2200],
    ],
    axes: [
      { ...time, count: 126 },
      { name: 'x', count: 120, step: 10 },
    ],
  };
  const run = (starter, imager, more) =>
    compute(newFolder(), { environment, starter, imager, propagator: 'phase-shift', ...more });

  it('an impulse in a uniform layer gives its depth image, with t = 2z/v', async () => {
    const impulse = {
      use: 'impulse',
      position: 600,
      time: 0.25,
      wavelet: { ricker: 15 },
      period: 1,
    };
    const { values } = await run(impulse, 'snapshot');
    const inDepth = {
      use: 'layered-model',
      speed: 2000,
      axes: [{ name: 'z', count: 126, step: 4 }, environment.axes[1]],
    };
    const circle = await run(impulse, 'snapshot', { environment: inDepth });
    expect(misfit(values.subarray(0, 74 * 120), circle.values.subarray(0, 74 * 120))).toBeLessThan(
      1e-4,
    );
  });

  it('a contrast reflects at its own time', async () => {
    const starter = {
      use: 'reflectivity',
      wavelet: { ricker: 10 },
      samples: 125,
      sampleInterval: 0.004,
    };
    const { beside } = await run(starter, 'zero-offset-modelling', { boundary: 'periodic' });
    expect(
      misfit(
        ...beside(
          (_, t) => (200 / 4200) * ricker(10, t - 0.302),
          () => true,
        ),
      ),
    ).toBeLessThan(0.02);
  });

  it('a point source is refused', async () => {
    const starter = { use: 'point-source', position: 600, frequency: 20 };
    await expect(run(starter, 'snapshot')).rejects.toThrow(/needs depths in metres/);
  });
});
