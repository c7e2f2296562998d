import { builtIns } from '@paraxial/distribution';
import { polar } from '@paraxial/numerics';
import { Catalog } from '@paraxial/runtime';
import {
  beam,
  combined,
  distance,
  innerProduct,
  noise,
  norm,
  openTrial,
  radians,
  seededRandom,
  traitsOf,
} from '@paraxial/testing';
import { describe, expect, it } from 'vitest';
import { exactOneWay } from './support/exact-one-way.ts';

// The schemes of Zhang et al. (2010), by their names there. p is the local slowness over the
// reference. The expected figures come from a separate implementation of their formulas.
const schemes = {
  SSF: ['split-step-fourier'],
  // With no correction this is the paper's split-step, whose reference is the slowest speed.
  'SSF about the slowest': ['chebyshev-fourier', { coefficients: { f1: 0, f2: 0, P1: 0 } }],
  GSP1: ['generalized-screen', { order: 1 }],
  GSP2: ['generalized-screen'],
  GSP3: ['generalized-screen', { order: 3 }],
  GSP4: ['generalized-screen', { order: 4 }],
  OCF2: ['chebyshev-fourier'],
  'OCF2 linear': ['chebyshev-fourier', { form: 'linear' }],
  'OCF2 refit': ['chebyshev-fourier', { coefficients: 'refit' }],
  OCF4: ['chebyshev-fourier', { order: 4 }],
  'OCF4 linear': ['chebyshev-fourier', { order: 4, form: 'linear' }],
  PSPI: ['pspi'],
  FFD: ['fourier-fd', { coefficients: 'plain' }],
  GOFFD: ['fourier-fd'],
};

const catalog = new Catalog(builtIns);
const boundary = { plugin: await catalog.find('boundary', 'periodic') };
const faintSponge = {
  plugin: await catalog.find('boundary', 'sponge'),
  options: { cells: 1, attenuation: 1e-9 },
};
const plugins = await catalog.all('propagator');

function subject(scheme, more) {
  const [name, options] = schemes[scheme];
  return { plugin: plugins.find((one) => one.name === name), options: { ...options, ...more } };
}

const relationOf = (scheme) => {
  const { dispersion } = traitsOf(subject(scheme));
  return (p, degrees) => dispersion({ sine: Math.sin(radians(degrees)), contrast: p });
};

/** The first angle, in tenths of a degree, at which kz is over 1% out. */
function onePercentAngle(scheme, p) {
  const relation = relationOf(scheme);
  let tenths = 0;
  while (Math.abs(relation(p, tenths / 10) / Math.cos(radians(tenths / 10)) - 1) <= 0.01) tenths++;
  return tenths / 10;
}

const hundredths = (first) => Array.from({ length: 100 - first }, (_, at) => (first + at) / 100);

describe('the dispersion relation', () => {
  const contrasts = [1 / 3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
  it.each([
    ['SSF', [9.9, 10.4, 11.4, 12.7, 14.5, 17.5, 23.8]],
    ['GSP2', [12.4, 13.9, 17.2, 22.1, 29.7, 41.3, 57.8]],
    ['FFD', [47.4, 48.0, 49.2, 50.5, 52.0, 53.8, 56.6]],
    ['OCF2', [59.5, 54.9, 55.9, 60.4, 62.7, 62.7, 61.6]],
    ['OCF2 refit', [63.0, 60.6, 61.4, 62.9, 63.3, 62.3, 60.7]],
    ['OCF4', [53.2, 65.6, 67.0, 67.0, 66.8, 66.4, 65.0]],
  ])('of %s keeps within 1%% to the known angles', (scheme, angles) => {
    const misses = contrasts.map((p, at) => Math.abs(onePercentAngle(scheme, p) - angles[at]));
    expect(Math.max(...misses)).toBeLessThan(0.2001);
  });

  it.each([
    ['OCF2', 54.1],
    ['OCF2 refit', 60],
    ['OCF4', 64],
    ['GOFFD', 66],
  ])('of %s reaches %f° at every p from 0.34', (scheme, least) => {
    const angles = hundredths(34).map((p) => onePercentAngle(scheme, p));
    expect(Math.min(...angles)).toBeGreaterThanOrEqual(least);
  });

  it.each([
    ['OCF2', 59],
    ['OCF2 refit', 62],
    ['OCF4', 52],
  ])('of %s keeps %f° beyond the fitted range', (scheme, least) => {
    const angles = [0.33, 0.3, 0.2, 0.1, 0.03].map((p) => onePercentAngle(scheme, p));
    expect(Math.min(...angles)).toBeGreaterThanOrEqual(least);
  });

  it.each([1, 2, 3, 4])('of GSP%i is out by the next power of the contrast', (order) => {
    // At a fixed wavenumber, half of the reference's.
    const errorAt = (p) => {
      const angle = Math.asin(0.5 / p);
      return p * (relationOf(`GSP${order}`)(p, angle / radians(1)) - Math.cos(angle));
    };
    expect(Math.log2(errorAt(0.99) / errorAt(0.995))).toBeCloseTo(order + 1, 1);
  });
});

describe('kz/k', () => {
  const known = [
    ['OCF2', 1 / 3, 45, 0.700626],
    ['OCF2', 0.5, 60, 0.511448],
    ['OCF2 linear', 0.5, 60, 0.511448],
    ['OCF4', 0.5, 60, 0.496411],
    ['OCF4 linear', 0.5, 60, 0.496411],
  ];

  it.each(known)('is declared rightly by %s at p = %f and %i°', (scheme, p, degrees, cosine) => {
    expect(Math.abs(relationOf(scheme)(p, degrees) - cosine)).toBeLessThan(1e-6);
  });

  it.each(known)('is what %s gives a plane wave at p = %f and %i°', async (...row) => {
    const [scheme, p, degrees, cosine] = row;
    // The wavelength is 1 m. The wave turns 3 times along x and 4 along y, so 5 along its heading.
    const side = { count: 24, step: 5 / Math.sin(radians(degrees)) / 24 };
    const propagator = subject(scheme, { referenceSpeed: p, precision: 'double' });
    const trial = await openTrial(
      { propagator, boundary },
      { x: side, y: side, z: { count: 2, step: 0.3 }, speed: () => 1, frequencies: [1] },
    );
    const wave = (phase) =>
      Array.from({ length: 24 * 24 }, (_, at) =>
        polar(1, phase + (2 * Math.PI * (3 * (at % 24) - 4 * Math.floor(at / 24))) / 24),
      );
    trial.write(wave(0));
    trial.marchDown();
    expect(distance(trial.read(), wave(2 * Math.PI * 0.3 * cosine)) / 24).toBeLessThan(2e-6);
  });
});

// 256 periodic nodes, and cells of 10 m.
const count = 256;
const wall = (slow) => Array.from({ length: count }, (_, node) => (node < 128 ? slow : 4500));
const swell = wall(0).map((_, node) => 3000 - 1500 * Math.cos((2 * Math.PI * node) / count));

function open(propagator, speeds, frequencies, steps) {
  const [x, z] = [count, steps + 1].map((nodes) => ({ count: nodes, step: 10 }));
  // An implicit correction cannot wrap round, and the beams stay clear of the sides.
  const wraps = traitsOf(propagator).boundaryForms.includes('periodic');
  const pair = { propagator, boundary: wraps ? boundary : faintSponge };
  return openTrial(pair, { x, z, speed: (_, at) => speeds[at], frequencies });
}

async function march(propagator, speeds, line, { frequency = 30, steps = 30 } = {}) {
  const trial = await open(propagator, speeds, [frequency], steps);
  trial.write(line);
  trial.marchDown();
  return trial.read();
}

const tilted = (centre, degrees, speed, { frequency = 30, width = 20 } = {}) =>
  beam(count, centre, width, (2 * Math.PI * frequency * 10 * Math.sin(radians(degrees))) / speed);
const sum = (a, b, factor = 1) => a.map((value, at) => combined(value, factor, b[at]));
const scaled = (line, factor) => line.map((value) => combined(polar(0, 0), factor, value));
const [inFastHalf, inSlowHalf] = [184, 64].map((centre) => tilted(centre, 30, 4500));

it.each([
  ['OCF2', 500],
  ['OCF2 linear', 500],
  ['OCF4', 500],
  ['OCF4 linear', 30],
  ['GSP2', 500],
  ['GSP4', 500],
  ['PSPI', 500],
  ['FFD', 500],
])('%s never raises the norm in %i steps beside a wall', async (scheme, steps) => {
  const frequencies = [0.5, 2, 5, 10, 20, 30, 45, 60];
  const trial = await open(
    subject(scheme, { precision: 'double' }),
    wall(1500),
    frequencies,
    steps,
  );
  const random = seededRandom(4111);
  frequencies.forEach((_, frequency) => trial.write(noise(count, random), frequency));
  // Any added cells count too, since waves come back from them.
  const [{ before: added, count: padded }] = trial.field.axes;
  const norms = () =>
    frequencies.map((_, frequency) =>
      norm(Array.from({ length: padded }, (__, at) => trial.field.get(frequency, at - added))),
    );
  const gains = [];
  for (let level = 0, before = norms(); level < steps; level++) {
    trial.advance(level);
    const after = norms();
    gains.push(...after.map((size, frequency) => size / before[frequency]));
    before = after;
  }
  expect(Math.max(...gains)).toBeLessThan(1 + 1e-12);
});

describe('a beam of 30 Hz, after 300 m', () => {
  const media = { wall: wall(1500), swell };
  const solutions = {};
  const cases = [
    ['wall', inFastHalf],
    ['wall', sum(inFastHalf, inSlowHalf)],
    ['swell', tilted(64, 30, 3000)],
    ['wall', tilted(112, 15, 1500)],
  ];

  /** At 30° in the fast half; with a twin in the slow half; in a smooth medium; meeting the wall. */
  async function errorsOf(scheme) {
    const errors = [];
    for (const [medium, line] of cases) {
      const speeds = media[medium];
      const exact = (solutions[medium] ??= exactOneWay({ speeds, step: 10, frequency: 30 }));
      const expected = exact(line, 300);
      errors.push(distance(await march(subject(scheme), speeds, line), expected) / norm(expected));
    }
    return errors;
  }

  it('has an exact solution that, in a uniform medium, is the phase shift of each plane wave', () => {
    const wave = (turns) => beam(32, 0, Infinity, (2 * Math.PI * turns) / 32);
    const exact = exactOneWay({ speeds: Array(32).fill(2000), step: 10, frequency: 30 });
    const found = innerProduct(wave(3), exact(sum(wave(3), wave(-9)), 300));
    const phase = 300 * 2 * Math.PI * Math.sqrt((30 / 2000) ** 2 - (3 / 320) ** 2);
    expect(distance([found], [polar(32, phase)])).toBeLessThan(1e-7);
    expect(norm(exact(wave(-9), 300))).toBeLessThan(1e-7);
  });

  // The known figures are for beams whose width and place are not recorded, so they hold to a quarter.
  it.each([
    ['SSF about the slowest', [1.2, 0.85, 0.84, 0.26]],
    ['OCF2', [0.037, 0.66, 0.18, 0.41]],
    ['OCF2 linear', [0.037, 0.026, 0.079, 0.35]],
  ])('has the known errors with %s', async (scheme, known) => {
    const errors = await errorsOf(scheme);
    expect(errors).toSatisfy(() => known.every((one, at) => Math.abs(errors[at] / one - 1) < 0.25));
  });

  // In the smooth medium the error depends most on where the beam is, and here it is 0.023.
  it('has no more than the known errors with FFD', async () => {
    const [errors, known] = [await errorsOf('FFD'), [0.038, 0.027, 0.038, 0.32]];
    expect(errors).toSatisfy(() => known.every((one, at) => errors[at] < 1.05 * one));
    expect(errors[0]).toBeCloseTo(known[0], 3);
    expect(errors[1]).toBeCloseTo(known[1], 3);
  });

  it.each(['OCF4 linear', 'PSPI'])('is closer with %s than with linear OCF2', async (scheme) => {
    const [errors, rival] = [await errorsOf(scheme), await errorsOf('OCF2 linear')];
    expect(errors).toSatisfy(() => errors.every((error, at) => error < rival[at]));
  });
});

describe('beside a layer of 900 m/s, which is beyond the fitted contrasts', () => {
  const [speeds, frequency] = [wall(900), 20];
  let exact;
  it.each(['OCF2', 'OCF4', 'PSPI'])('%s carries beams in both halves at once', async (scheme) => {
    const line = sum(
      tilted(180, 30, 4500, { frequency, width: 25 }),
      tilted(56, 30, 900, { frequency, width: 12 }),
    );
    const expected = (exact ??= exactOneWay({ speeds, step: 10, frequency }))(line, 300);
    const found = await march(subject(scheme), speeds, line, { frequency });
    expect(distance(found, expected) / norm(expected)).toBeLessThan(0.05);
  });
});

describe('linearity', () => {
  it.each([
    ['OCF2', false],
    ['GSP2', false],
    ['OCF2 linear', true],
    ['PSPI', true],
  ])('%s carries two beams as it carries each: %s', async (scheme, linear) => {
    const carry = (line) => march(subject(scheme), wall(1500), line);
    const together = await carry(sum(inFastHalf, inSlowHalf));
    const apart = sum(await carry(inFastHalf), await carry(inSlowHalf));
    const change = distance(together, apart) / norm(apart);
    expect(change).toSatisfy(() => (linear ? change < 1e-4 : change > 0.1));
    expect(traitsOf(subject(scheme)).linear).toBe(linear);
  });

  it.each([
    ['OCF2', 0.1, 2],
    ['OCF2 linear', 0, 1.1e-12],
  ])('%s turns a change of 1e-12 into one of %f to %f in 100 steps', async (...row) => {
    const [scheme, least, most] = row;
    const random = seededRandom(733);
    const [line, nudge] = [noise(count, random), noise(count, random)];
    const carry = (start) =>
      march(subject(scheme, { precision: 'double' }), wall(1500), start, { steps: 100 });
    const [plain, nudged] = [await carry(line), await carry(sum(line, nudge, 1e-12))];
    const change = distance(plain, nudged) / norm(plain);
    expect(change).toBeGreaterThan(least);
    expect(change).toBeLessThan(most);
  });

  it.each([0, 2 ** -70, 2 ** 70])(
    'the normalised step scales with its input, by %f',
    async (size) => {
      const carry = (line) => march(subject('OCF2'), swell, line, { steps: 5 });
      const expected = scaled(await carry(inFastHalf), size);
      const found = await carry(scaled(inFastHalf, size));
      expect(distance(found, expected)).toBeLessThanOrEqual(1e-5 * norm(expected));
    },
  );
});

it.each(['OCF2', 'OCF2 linear', 'GSP3', 'PSPI'])(
  '%s steps a plane that is uniform along either axis as it steps a line',
  async (scheme) => {
    const [long, short] = [45, 6].map((nodes) => ({ count: nodes, step: 10 }));
    const line = beam(45, 20, 6, 0.4);
    const carry = async (axes, nodeOf) => {
      const speed = (_, at) => 2000 + 40 * Math.min(nodeOf(at), 30);
      const trial = await openTrial(
        { propagator: subject(scheme, { precision: 'double' }), boundary },
        { ...axes, z: { count: 4, step: 10 }, speed, frequencies: [9, 25, 40], components: 2 },
      );
      trial.write(
        trial.read().map((_, at) => line[nodeOf(at)]),
        2,
        1,
      );
      trial.marchDown();
      return trial.read(2, 1);
    };
    const alone = await carry({ x: long }, (at) => at);
    for (const [axes, nodeOf] of [
      [{ x: long, y: short }, (at) => at % 45],
      [{ x: short, y: long }, (at) => Math.floor(at / 6)],
    ]) {
      const plane = await carry(axes, nodeOf);
      const expected = plane.map((_, at) => alone[nodeOf(at)]);
      // A plane's spectrum is larger, so the normalised step corrects more of its weakest waves.
      const limit = traitsOf(subject(scheme)).linear ? 1e-12 : 1e-3;
      expect(distance(plane, expected) / norm(expected)).toBeLessThan(limit);
    }
  },
);
