import { builtIns } from '@paraxial/distribution';
import {
  beam,
  checkAdjoint,
  distance,
  failures,
  noise,
  norm,
  openTrial,
  seededRandom,
  traitsOf,
} from '@paraxial/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import plugin from './index.ts';
import { chooseReferences } from './references.ts';

const boundary = { plugin: (await builtIns.boundary.periodic()).default };

describe('the references', () => {
  function referenceSpeeds(speeds, spacing) {
    const numbers = Float64Array.from(speeds, (speed) => 1 / speed);
    const [leastSlowness, greatestSlowness] = [Math.min(...numbers), Math.max(...numbers)];
    const slab = { slowness: { numbers }, leastSlowness, greatestSlowness };
    return chooseReferences(slab, spacing).map((slowness) => Math.round(1 / slowness));
  }

  it.each([
    [[2000, 2000, 2000.0001], [2000]],
    [
      [4500, 1500, 4500],
      [1500, 4500],
    ],
    [
      [1500, 1600, 1700, 4500],
      [1500, 1700, 4500],
    ],
    [
      [2000, 2100, 2200, 2300, 2400, 2500, 2600],
      [2000, 2300, 2600],
    ],
  ])('of %j are %j', (speeds, expected) => {
    expect(referenceSpeeds(speeds, 0.25)).toEqual(expected);
  });

  it("are the slab's own speeds, and hold each other one within the spacing", () => {
    const slabs = fc.array(fc.integer({ min: 300, max: 6000 }), {
      minLength: 1,
      maxLength: 200,
      size: 'max',
    });
    const holds = (speeds, percent) => {
      const chosen = referenceSpeeds(speeds, percent / 100);
      expect(speeds).toEqual(expect.arrayContaining(chosen));
      const gaps = speeds.map(
        (speed) => chosen.find((one) => one >= speed) / chosen.findLast((one) => one <= speed),
      );
      expect(Math.max(...gaps)).toBeLessThanOrEqual(1 + percent / 100 + 1e-12);
    };
    fc.assert(fc.property(slabs, fc.integer({ min: 1, max: 100 }), holds), {
      seed: 5,
      numRuns: 200,
    });
  });
});

/** The scheme as it is on a time axis. */
const inTime = (stepTime) => ({
  ...plugin,
  create: (options, { field, slab }) =>
    plugin.create(options, {
      field: Object.create(field, { stepTime: { value: stepTime } }),
      slab,
    }),
});

/** The phase that a step adds to a wide beam of 1 Hz at 45°, in each third of a line. */
async function phasesIn(speeds, scheme) {
  const third = 2560;
  const trial = await openTrial(
    { propagator: { plugin: scheme, options: { precision: 'double' } }, boundary },
    {
      x: { count: 3 * third, step: 1 / 4 },
      z: { count: 2, step: 0.05 },
      speed: (_, at) => speeds[Math.floor(at / third)],
      frequencies: [1, 1, 1],
    },
  );
  const centres = speeds.map((_, zone) => (zone + 0.5) * third);
  speeds.forEach((speed, zone) =>
    trial.write(beam(3 * third, centres[zone], 300, (Math.SQRT2 * Math.PI) / speed / 4), zone),
  );
  trial.marchDown();
  return centres
    .map((centre, zone) => trial.field.get(zone, centre))
    .map(({ real, imaginary }) => Math.atan2(imaginary, real));
}

it('is exact at a reference, and midway between two is as it declares', async () => {
  const speeds = [1, 1.125, 1.25];
  const midway = traitsOf({ plugin }).dispersion({ sine: Math.SQRT1_2, contrast: 0.5 });
  const phases = await phasesIn(speeds, plugin);
  [Math.SQRT1_2, midway, Math.SQRT1_2].forEach((cosine, zone) =>
    expect((phases[zone] * speeds[zone]) / (2 * Math.PI * 0.05)).toBeCloseTo(cosine, 4),
  );
  expect(midway).not.toBeCloseTo(Math.SQRT1_2, 3);
});

describe('on a time axis', () => {
  const cosinesIn = async (speeds) =>
    (await phasesIn(speeds, inTime(0.08))).map((phase) => phase / (2 * Math.PI * 0.08));

  it('gives the phase ω·dt·cos θ at each reference', async () => {
    const speeds = [1, 1.5, 2.5];
    (await cosinesIn(speeds)).forEach((cosine, zone) => {
      // A beam of width w lags its plane wave by 1/((k·w)²·cos³θ).
      const lag = (speeds[zone] / (2 * Math.PI * 75)) ** 2 / Math.SQRT1_2 ** 3;
      expect(cosine).toBeCloseTo(Math.SQRT1_2 - lag, 6);
    });
  });

  it('interpolates in the square of the speed', async () => {
    const share = (1.05 ** 2 - 1) / (1.1 ** 2 - 1);
    const [slower, faster] = [1, 1.1].map((speed) => Math.sqrt(1 - (speed / 1.05) ** 2 / 2));
    const [, found] = await cosinesIn([1, 1.05, 1.1]);
    expect(found).toBeCloseTo(slower + share * (faster - slower), 4);
  });

  it('has an exact adjoint', async () => {
    const checks = await checkAdjoint({ propagator: { plugin: inTime(0.004) }, boundary });
    expect([checks.length, failures(checks)]).toEqual([1, []]);
  });
});

it.each([0, 1, 20])('never raises the norm in a rough plane, with a blend of %i', async (blend) => {
  const random = seededRandom(389);
  const [x, y] = [15, 7].map((count) => ({ count, step: 10 }));
  const speeds = Array.from({ length: 105 }, () => 1500 + 3000 * random());
  const trial = await openTrial(
    { propagator: { plugin, options: { blend, precision: 'double' } }, boundary },
    { x, y, z: { count: 201, step: 10 }, speed: (_, at) => speeds[at], frequencies: [90] },
  );
  trial.write(noise(105, random));
  const gains = Array.from({ length: 200 }, (_, level) => {
    const before = norm(trial.read());
    trial.advance(level);
    return norm(trial.read()) / before;
  });
  expect(Math.max(...gains)).toBeLessThanOrEqual(1);
});

it('blends alike on both sides and across the seam of a periodic line', async () => {
  const carry = async (nodeOf) => {
    const [x, z] = [30, 4].map((count) => ({ count, step: 10 }));
    const trial = await openTrial(
      { propagator: { plugin, options: { blend: 3, precision: 'double' } }, boundary },
      { x, z, speed: (_, at) => 2000 + 50 * nodeOf(at), frequencies: [30] },
    );
    const line = noise(30, seededRandom(61));
    trial.write(line.map((_, at) => line[nodeOf(at)]));
    trial.marchDown();
    return trial.read();
  };
  const mirrored = (at) => (41 - at) % 30;
  const [plain, other] = [await carry((at) => at), await carry(mirrored)];
  expect(
    distance(
      other,
      plain.map((_, at) => plain[mirrored(at)]),
    ),
  ).toBeLessThan(1e-12);
});
