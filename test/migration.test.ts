import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { correlation, misfit, ricker, scratchFolders, writeSu } from './support/files.ts';
import { compute, model } from './support/product.ts';

const newFolder = scratchFolders();
const xs = Array.from({ length: 201 }, (_, index) => 10 * index);

function migrate(traces, { starter, timing, folder = newFolder(), ...stages } = {}) {
  writeSu(join(folder, 'section.su'), traces, timing);
  return compute(folder, {
    environment: model(),
    // The long period keeps out the near-horizontal wrap-around of the section's cut-off ends.
    starter: {
      use: 'zero-offset-section',
      file: 'section.su',
      band: [0, 45],
      period: 2.4,
      ...starter,
    },
    propagator: 'split-step-fourier',
    imager: 'exploding-reflector',
    ...stages,
  });
}

// A plane reflector through (1000, 250) m in 2000 m/s. Its wave is w(t − normal distance / 1000),
// so at time zero the image is the wavelet laid along the normal.
const planeWave = (degrees) => {
  const [sine, cosine] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  return (x, z, time = 0) => ricker(12, time - ((250 - z) * cosine + (x - 1000) * sine) / 1000);
};
const wave = planeWave(12);
const section = (positions = xs) => positions.map((x) => ({ x, at: (time) => wave(x, 0, time) }));
const middle = (x) => Math.abs(x - 1000) <= 150;

// The dip filter removes the evanescent waves of the section's ends, which finite differences carry.
describe.each([
  'phase-shift',
  'split-step-fourier',
  { use: 'implicit-fd', angle: 87, dipFilter: 0.1 },
])('%j', (propagator) => {
  it.each([0, -35])(
    'images a reflector of dip %i° with its place, phase and amplitude',
    async (dip) => {
      const dipping = planeWave(dip);
      const traces = xs.map((x) => ({ x, delay: -0.2, at: (time) => dipping(x, 0, time) }));
      const { beside } = await migrate(traces, { propagator, timing: { samples: 320 } });
      expect(misfit(...beside(dipping, middle))).toBeLessThan(0.02);
    },
  );

  it('turns time into depth through a gradient', async () => {
    // In v = 1500 + 2z the two-way time is ln(v/1500).
    const environment = model({ speed: { value: 1500, gradient: { z: 2 } } });
    const traces = xs.map((x) => ({ x, at: (time) => ricker(12, time - 0.35) }));
    const { beside } = await migrate(traces, { propagator, environment });
    const expected = (_, z) => ricker(12, Math.log(1 + z / 750) - 0.35);
    expect(misfit(...beside(expected, middle))).toBeLessThan(0.01);
  });
});

it.each([
  ['split-step-fourier', 10],
  [{ use: 'implicit-fd', angle: 80 }, 0],
])(
  '%j focuses a diffractor under a sideways gradient, to within %i m',
  async (propagator, sideways) => {
    const [gradient, source] = [0.3, { x: 900, z: 350 }];
    const speed = (x) => 1700 + gradient * x;
    const oneWay = (x) =>
      Math.acosh(
        1 +
          (gradient ** 2 * ((x - source.x) ** 2 + source.z ** 2)) /
            (2 * speed(x) * speed(source.x)),
      ) / gradient;
    const traces = xs.map((x) => ({
      x,
      at: (time) => ricker(15, time - 2 * oneWay(x)) / oneWay(x) ** 2,
    }));
    const environment = model({ speed: { value: 1700, gradient: { x: gradient } } });
    const { values, imaginary } = await migrate(traces, {
      propagator,
      environment,
      imager: 'snapshot',
    });
    const envelope = values.map((value, at) => Math.hypot(value, imaginary[at]));
    const peak = envelope.indexOf(Math.max(...envelope));
    expect(5 * Math.floor(peak / 201)).toBe(source.z);
    expect(Math.abs(10 * (peak % 201) - source.x)).toBeLessThanOrEqual(sideways);
  },
);

describe('a section', async () => {
  const clean = await migrate(section());

  it('gives the same bits in any order', async () => {
    const shuffled = xs.map((_, index) => xs[(index * 37) % xs.length]);
    expect((await migrate(section(shuffled))).values).toEqual(clean.values);
  });

  it('takes dead and missing traces as zero, whatever a dead one holds', async () => {
    const gone = ({ x }) => x % 170 === 30;
    const zeroed = await migrate(
      section().map((trace) => (gone(trace) ? { ...trace, at: () => 0 } : trace)),
    );
    const missing = await migrate(section().filter((trace) => !gone(trace)));
    const dead = await migrate(
      section().map((trace) => (gone(trace) ? { dead: true, x: -9e5, at: () => NaN } : trace)),
    );
    expect(missing.values).toEqual(zeroed.values);
    expect(dead.values).toEqual(zeroed.values);
    expect(missing.summary.warnings.join()).toMatch(/12 of the 201 positions/);
    expect(dead.summary.warnings.join()).toMatch(/12 traces .* dead/);
  });

  it('may have another delay on each trace', async () => {
    const traces = section().map((trace, index) => ({
      ...trace,
      delay: -0.2 + 0.013 * (index % 7),
    }));
    expect(misfit(...(await migrate(traces)).beside(wave, middle))).toBeLessThan(0.01);
  });

  it('may be unevenly spaced', async () => {
    const uneven = xs.map((x, index) => (index % 200 === 0 ? x : x + 3 * Math.sin(index * index)));
    const { beside, summary } = await migrate(section(uneven));
    expect(misfit(...beside(wave, middle))).toBeLessThan(0.02);
    expect(summary.warnings.join()).toMatch(/unevenly spaced/);
  });

  it('takes its spacing and sample interval from options where the headers have none', async () => {
    const bare = section().map(({ at }) => ({ at }));
    const starter = { spacing: 10, sampleInterval: 0.004 };
    expect((await migrate(bare, { starter, timing: { stated: 0 } })).values).toEqual(clean.values);
  });

  it.each([2 ** -70, 2 ** 70])('may be scaled by %d', async (scale) => {
    const { values } = await migrate(
      xs.map((x) => ({ x, at: (time) => scale * wave(x, 0, time) })),
    );
    expect(
      misfit(
        values.map((value) => value / scale),
        clean.values,
      ),
    ).toBeLessThan(1e-5);
  });

  it('has its band found from the spectrum', async () => {
    const traces = xs.map((x) => ({ x, at: (time) => ricker(12, time - 0.25) }));
    const { beside, summary } = await migrate(traces, { starter: { band: undefined } });
    // A Ricker wavelet has 0.01% of its energy above 2.54 times its peak frequency.
    expect(Math.abs(summary.frequencies.highest - 2.54 * 12)).toBeLessThan(1);
    expect(misfit(...beside(planeWave(0), middle))).toBeLessThan(0.02);
  });

  it('is padded, so that a short record leaves no ghost deep in the model', async () => {
    const traces = xs.map((x) => ({ x, at: (time) => ricker(20, time - 0.1) }));
    const deepest = async (starter) => {
      const { beside } = await migrate(traces, {
        starter,
        boundary: 'periodic',
        timing: { samples: 60 },
      });
      return Math.max(
        ...beside(
          () => 0,
          (x, z) => middle(x) && z > 200,
        )[0].map(Math.abs),
      );
    };
    expect(await deepest({ period: undefined })).toBeLessThan(0.02);
    expect(await deepest({ period: 0.24 })).toBeGreaterThan(0.9);
  });
});

describe('a model on another grid than the traces', () => {
  const speed = { value: 1800, gradient: { x: 0.2, z: 0.5 } };
  const stages = (grid) => ({ environment: model({ speed, ...grid }), propagator: 'implicit-fd' });
  const same = migrate(section(), stages({}));
  const nearMiddle = (x) => Math.abs(x - 1000) < 600 && x % 20 === 0;

  it.each([
    ['coarser', { positions: 101, dx: 20 }],
    ['finer', { positions: 501, dx: 4 }],
    ['wider', { positions: 151, dx: 20, origin: -400 }],
  ])('may be %s, and the image lies on its nodes', async (_, grid) => {
    const { axes, beside } = await migrate(section(), stages(grid));
    expect(axes[1]).toMatchObject({
      count: grid.positions,
      step: grid.dx,
      origin: grid.origin ?? 0,
    });
    const { values } = await same;
    expect(misfit(...beside((x, z) => values[(z / 5) * 201 + x / 10], nearMiddle))).toBeLessThan(
      0.01,
    );
  });

  it("gives the image on the traces' nodes when asked", async () => {
    const imager = { use: 'exploding-reflector', grid: 'data' };
    const { values } = await migrate(section(), { ...stages({ positions: 41, dx: 50 }), imager });
    expect(misfit(values, (await same).values)).toBeLessThan(0.002);
  });

  it('is matched by map coordinates along an oblique line', async () => {
    const onMap = (along) => ({ x: 500_000 - 0.6 * along, y: 6_200_000 + 0.8 * along });
    const folder = newFolder();
    const profiles = Array.from({ length: 121 }, (_, index) => 20 * index - 200).map((along) => ({
      ...onMap(along),
      at: (depth) => 1800 + 0.2 * along + 0.5 * 1000 * depth,
    }));
    writeSu(join(folder, 'model.su'), profiles, { samples: 101, interval: 0.005 });
    const { axes, values } = await migrate(
      section().map((trace) => ({ ...trace, ...onMap(trace.x) })),
      {
        folder,
        propagator: 'implicit-fd',
        environment: { use: 'velocity-model', file: 'model.su', depthStep: 5 },
      },
    );
    expect(axes[1].count).toBe(121);
    // x runs from the model's southern end.
    const inner = (read) =>
      Array.from({ length: 101 * 60 }, (_, at) => read(Math.floor(at / 60), 400 + 20 * (at % 60)));
    const expected = (await same).values;
    const found = inner((level, along) => values[level * 121 + (along + 200) / 20]);
    expect(
      correlation(
        found,
        inner((level, along) => expected[level * 201 + along / 10]),
      ),
    ).toBeGreaterThan(0.9999);
  });

  it('may be a single profile', async () => {
    const folder = newFolder();
    writeFileSync(join(folder, 'profile.f32'), new Float32Array(101).fill(2000));
    const environment = {
      use: 'velocity-model',
      file: 'profile.f32',
      axes: [{ name: 'z', count: 101, step: 5 }],
    };
    const { beside } = await migrate(section(), { folder, environment, propagator: 'phase-shift' });
    expect(misfit(...beside(wave, middle))).toBeLessThan(0.01);
  });
});

it('an impulse between nodes migrates like the section that it stands for', async () => {
  const spike = (x) => Math.sin((Math.PI * (x - 1003)) / 10) / ((Math.PI * (x - 1003)) / 10);
  const starter = { period: 1.28, band: [0, 36] };
  const sampled = await migrate(
    xs.map((x) => ({ x, at: (time) => spike(x) * ricker(12, time - 0.4) })),
    { starter },
  );
  const { beside } = await compute(newFolder(), {
    environment: model(),
    starter: { use: 'impulse', position: 1003, time: 0.4, wavelet: { ricker: 12 }, period: 1.28 },
    propagator: 'split-step-fourier',
    imager: 'exploding-reflector',
  });
  const below = beside(
    (x, z) => sampled.values[(z / 5) * 201 + x / 10],
    (_, z) => z > 100,
  );
  expect(misfit(...below)).toBeLessThan(0.01);
});

it('a snapshot shows a section on its way up', async () => {
  const { beside } = await migrate(section(), { imager: { use: 'snapshot', time: 0.1 } });
  expect(misfit(...beside((x, z) => wave(x, z, 0.1), middle))).toBeLessThan(0.01);
});
