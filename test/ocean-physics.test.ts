import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolders } from './support/files.ts';
import {
  levelError,
  lossOf,
  pressureIn,
  relativeError,
  rowsOf,
  sand,
  series,
} from './support/ocean.ts';
import { root } from './support/product.ts';

const scratch = scratchFolders();
const pressure = (sea, run) => pressureIn(scratch(), sea, run);
const pade = (options) => ({ use: 'split-step-pade', ...options });

/** Σ strength·exp(ikR)/R over images, each given as [depth, strength]. */
function imageSum(images, frequency, range, depth) {
  const k = (2 * Math.PI * frequency) / 1500;
  return images.reduce(
    ([real, imaginary], [at, strength]) => {
      const distance = Math.hypot(range, depth - at);
      const size = strength / distance;
      return [real + size * Math.cos(k * distance), imaginary + size * Math.sin(k * distance)];
    },
    [0, 0],
  );
}

/** Where only the density jumps, the seabed reflects alike at every angle, and images are exact. */
function imagesOf(source, seabed, reflection) {
  return series(-40, 40, 1).flatMap((order) => {
    const strength = (-reflection) ** Math.abs(order);
    return [
      [2 * order * seabed + source, strength],
      [2 * order * seabed - source, -strength],
    ];
  });
}

const grid = (ranges, depths, at) =>
  ranges.flatMap((range) => depths.map((depth) => at(range, depth)));

describe('against closed forms', () => {
  const open = { bathymetry: 400, halfspace: { speed: 1500, density: 1 } };

  it.each(['pml', 'transparent'])(
    "Lloyd's mirror holds at every range from five wavelengths on, with %s",
    async (boundary) => {
      const range = series(150, 3000, 10);
      const found = await pressure(open, { source: 30, frequency: 50, range, depth: 40, boundary });
      const errors = range.map((at, index) => {
        const [real, imaginary] = imageSum(imagesOf(30, 0, 0), 50, at, 40);
        return Math.hypot(found[index][0] - real, found[index][1] - imaginary) * at;
      });
      expect(Math.max(...errors)).toBeLessThan(0.01);
    },
  );

  it.each(['self-starter', 'greene'])('a rigid surface adds the image of %s', async (starter) => {
    const [range, depth] = [series(1000, 3000, 500), [0, 33, 180]];
    const found = await pressure(open, {
      source: 7,
      frequency: 50,
      range,
      depth,
      starter,
      boundary: { top: 'neumann' },
    });
    const images = [
      [7, 1],
      [-7, 1],
    ];
    expect(
      relativeError(
        found,
        grid(range, depth, (r, z) => imageSum(images, 50, r, z)),
      ),
    ).toBeLessThan(0.01);
  });

  it.each([
    ['in mid-water', 43],
    ['a centimetre above the seabed', 99.99],
    ['on the seabed', 100],
    ['a centimetre below the surface', 0.01],
  ])('a source %s meets its images over a jump in density', async (_, source) => {
    const [range, depth] = [series(400, 2000, 200), [5, 50, 99.5, 100]];
    const sea = { bathymetry: 100, halfspace: { speed: 1500, density: 2 } };
    const exact = grid(range, depth, (r, z) => imageSum(imagesOf(source, 100, 1 / 3), 60, r, z));
    expect(
      relativeError(await pressure(sea, { source, frequency: 60, range, depth }), exact),
    ).toBeLessThan(0.01);
  });

  it('a seabed between nodes, under layers thinner than a cell, acts where it lies', async () => {
    const bottom = { speed: 1500, density: 2 };
    const sea = {
      bathymetry: 101.3,
      layers: [0.001, 0.4, 2.9].map((thickness) => ({ thickness, ...bottom })),
      halfspace: bottom,
    };
    const [range, depth] = [series(400, 2000, 200), [20, 70, 101]];
    const found = await pressure(sea, {
      source: 90,
      frequency: 60,
      range,
      depth,
      propagator: pade({ depthStep: 3 }),
    });
    const exact = grid(range, depth, (r, z) => imageSum(imagesOf(90, 101.3, 1 / 3), 60, r, z));
    expect(relativeError(found, exact)).toBeLessThan(0.01);
  });

  it('a buried source is reciprocal to a buried receiver, by the ratio of the densities', async () => {
    const sea = {
      bathymetry: 100,
      layers: [{ thickness: 20, ...sand, speed: 1560 }],
      halfspace: { ...sand, density: 2 },
    };
    const run = { frequency: 80, range: series(500, 3000, 250) };
    const fromBelow = await pressure(sea, { ...run, source: 107, depth: 40 });
    const fromAbove = await pressure(sea, { ...run, source: 40, depth: 107 });
    expect(
      relativeError(
        fromBelow,
        fromAbove.map((p) => p.map((part) => part / 1.5)),
      ),
    ).toBeLessThan(0.01);
  });

  it.each([
    ['dirichlet', 0],
    ['neumann', 0.5],
  ])('an ideal waveguide with a %s floor is its sum of modes', async (bottom, shift) => {
    const [k, range, depth] = [(2 * Math.PI * 43) / 1500, series(1000, 2000, 250), [10, 55, 100]];
    const modes = series(1, 6, 1)
      .map((m) => ((m - shift) * Math.PI) / 100)
      .filter((kz) => kz < k);
    const exact = grid(range, depth, (r, z) =>
      modes.reduce(
        ([real, imaginary], kz) => {
          const kr = Math.sqrt(k * k - kz * kz);
          const size =
            (Math.sin(30 * kz) * Math.sin(z * kz) * Math.sqrt((2 * Math.PI) / (kr * r))) / 50;
          return [
            real + size * Math.cos(kr * r + Math.PI / 4),
            imaginary + size * Math.sin(kr * r + Math.PI / 4),
          ];
        },
        [0, 0],
      ),
    );
    const found = await pressure(
      { bathymetry: 100 },
      { source: 30, frequency: 43, range, depth, boundary: { bottom } },
    );
    expect(relativeError(found, exact)).toBeLessThan(0.01);
  });

  it('split-step-fourier gives the same mirror, with the loss of an absorbing sea', async () => {
    const sea = {
      ...open,
      water: { speed: 1500, absorption: 0.05 },
      halfspace: { ...open.halfspace, attenuation: 0.05 },
    };
    const [range, depth] = [series(1000, 3000, 250), [25, 140]];
    const exact = grid(range, depth, (r, z) =>
      imageSum(imagesOf(30, 0, 0), 50, r, z).map((part) => part * 10 ** ((-0.05 * r) / 30 / 20)),
    );
    const found = await pressure(sea, {
      source: 30,
      frequency: 50,
      range,
      depth,
      propagator: 'split-step-fourier',
    });
    expect(relativeError(found, exact)).toBeLessThan(0.01);
  });
});

describe('convergence', () => {
  const layered = {
    bathymetry: 96,
    water: {
      speed: [
        [0, 1520],
        [96, 1490],
      ],
    },
    layers: [{ thickness: 12, speed: { top: 1540, bottom: 1580 }, density: 1.4, attenuation: 0.1 }],
    halfspace: { ...sand, density: 1.9 },
  };
  const run = { source: 30, frequency: 70, range: 3000, depth: series(6, 108, 6) };

  async function orderOf(propagators, starter) {
    const [coarse, middle, fine] = await Promise.all(
      propagators.map((propagator) => pressure(layered, { ...run, propagator, starter })),
    );
    return Math.log2(relativeError(coarse, middle) / relativeError(middle, fine));
  }

  it('split-step-pade is of fourth order in depth, through density interfaces', async () => {
    expect(
      await orderOf([3, 1.5, 0.75].map((depthStep) => pade({ depthStep, tolerance: 1e-3 }))),
    ).toBeCloseTo(4, 1);
  });

  it('crank-nicolson is of second order in depth and in range', async () => {
    const steps = (depthStep, rangeStep) => ({ use: 'crank-nicolson', depthStep, rangeStep });
    expect(
      await orderOf(
        [1, 0.5, 0.25].map((step) => steps(step, 2)),
        'greene',
      ),
    ).toBeCloseTo(2, 1);
    expect(
      await orderOf(
        [2, 1, 0.5].map((step) => steps(1, step)),
        'greene',
      ),
    ).toBeCloseTo(2, 1);
  });

  it('a hard seabed, on which steep modes last, gets a finer mesh and meets the tolerance', async () => {
    const sea = { bathymetry: 60, halfspace: { speed: 2700, density: 2.2, attenuation: 0.2 } };
    const along = { source: 20, frequency: 100, range: series(1000, 20_000, 100), depth: 45 };
    const [usual, fine] = [
      await pressure(sea, along),
      await pressure(sea, { ...along, propagator: pade({ tolerance: 1e-3 }) }),
    ];
    expect(levelError(usual.map(lossOf), fine.map(lossOf)).mean).toBeLessThan(0.1);
  });

  // The reference resolves each ramp by many cells, and the usual mesh has one for it.
  it.each([
    [
      'density',
      {
        speed: 1650,
        density: [
          [0, 1.3],
          [10, 1.3],
          [11, 2.1],
        ],
      },
    ],
    [
      'speed and density',
      {
        speed: [
          [0, 1600],
          [10, 1600],
          [11, 3500],
        ],
        density: [
          [0, 1.6],
          [10, 1.6],
          [11, 2.5],
        ],
      },
    ],
  ])('a jump in %s written as a ramp of one metre meets the tolerance', async (_, profile) => {
    const sea = {
      bathymetry: 70,
      bottom: { depthFrom: 'seabed', profiles: [{ range: 0, attenuation: 0.2, ...profile }] },
    };
    const along = { source: 30, frequency: 100, range: series(400, 8000, 20), depth: 50 };
    const fine = await pressure(sea, {
      ...along,
      propagator: pade({ depthStep: 0.05, tolerance: 0.01 }),
    });
    expect(
      levelError((await pressure(sea, along)).map(lossOf), fine.map(lossOf)).mean,
    ).toBeLessThan(0.1);
  });

  it('water a fifteenth of a wavelength deep meets the tolerance', async () => {
    const [sea, along] = [
      { bathymetry: 100, halfspace: sand },
      { source: 50, frequency: 1, range: series(1e4, 5e4, 5e3), depth: 50 },
    ];
    const fine = await pressure(sea, {
      ...along,
      propagator: pade({ depthStep: 2, tolerance: 1e-3 }),
    });
    expect(
      levelError((await pressure(sea, along)).map(lossOf), fine.map(lossOf)).mean,
    ).toBeLessThan(0.1);
  });

  it('split-step-fourier follows split-step-pade through a constant-density wedge', async () => {
    const sea = {
      bathymetry: [
        [0, 150],
        [5000, 90],
      ],
      halfspace: { speed: 1560, density: 1, attenuation: 0.3 },
    };
    const along = { source: 36, frequency: 100, range: series(500, 5000, 50), depth: 46 };
    const fourier = await pressure(sea, { ...along, propagator: 'split-step-fourier' });
    expect(
      levelError(fourier.map(lossOf), (await pressure(sea, along)).map(lossOf)).mean,
    ).toBeLessThan(0.3);
  });

  it('a step set too long for steep waves keeps the flat ones right, and says so', async () => {
    const far = { ...run, range: 12_000 };
    const found = await pressure(layered, {
      ...far,
      propagator: pade({ rangeStep: 400, terms: 8 }),
    });
    expect(relativeError(found, await pressure(layered, far))).toBeLessThan(0.03);
    expect(found.summary.warnings.join()).toMatch(/only within \d+° of the horizontal/);
  });
});

describe('over slopes', () => {
  const folder = join(root, 'test/two-way');
  const cases = Object.entries(JSON.parse(readFileSync(join(folder, 'cases.json'), 'utf8')));

  // No constant of the scheme was fitted to these. Part of the error is backscatter, which it lacks.
  it.each(
    cases.flatMap((one) => ['pml', 'transparent'].map((boundary) => [one[0], boundary, one[1]])),
  )(
    'the %s agrees with the two-way solution in level and phase, with %s',
    async (name, boundary, { bathymetry, layers, halfspace, frequency, source, receiver }) => {
      const rows = rowsOf(join(folder, `${name}.csv`));
      const [range, exact] = [rows.map(([at]) => at), rows.map((row) => row.slice(1))];
      const found = await pressure(
        { bathymetry, layers, halfspace },
        { source, frequency, range, depth: receiver, boundary },
      );
      expect(levelError(found.map(lossOf), exact.map(lossOf)).mean).toBeLessThan(0.2);
      expect(relativeError(found, exact)).toBeLessThan(0.04);
    },
  );

  it.each([
    ['split-step-pade', 0.03],
    ['crank-nicolson', 0.03],
  ])('source and receiver may change places, with %s', async (propagator, limit) => {
    const [deep, shallow, frequency] = [[40, 110, 170], [25, 60, 90], 50];
    const across = async (bathymetry, sources, depth) => {
      const sea = { bathymetry, halfspace: { ...sand, speed: 1600 } };
      return Promise.all(
        sources.map((source) =>
          pressure(sea, { source, frequency, range: 5000, depth, propagator }),
        ),
      );
    };
    const up = await across(
      [
        [0, 200],
        [500, 200],
        [4000, 110],
      ],
      deep,
      shallow,
    );
    const down = await across(
      [
        [0, 110],
        [1000, 110],
        [4500, 200],
      ],
      shallow,
      deep,
    );
    const swapped = deep.flatMap((_, from) => shallow.map((__, to) => down[to][from]));
    expect(relativeError(up.flat(), swapped)).toBeLessThan(limit);
  });

  it('hears a reflector just under a receiver that is deep in a lossy layer', async () => {
    const mud = { speed: 1520, density: 1.4, attenuation: 1.5 };
    const sea = {
      bathymetry: 100,
      layers: [{ thickness: 430, ...mud }],
      halfspace: { speed: 3000, density: 2.5 },
    };
    const run = {
      source: 30,
      frequency: 100,
      range: series(300, 700, 50),
      propagator: pade({ tolerance: 0.01 }),
    };
    const alone = await pressure(sea, { ...run, depth: 515 });
    const withDeeper = await pressure(sea, { ...run, depth: [515, 600] });
    expect(
      relativeError(
        alone,
        withDeeper.filter((_, at) => at % 2 === 0),
      ),
    ).toBeLessThan(0.01);
  });

  it('a change of profile ends a step, wherever it falls', async () => {
    const profiles = [0, 1234, 1300, 2871].map((range, at) => ({
      range,
      speed: [
        [0, 1500 + 12 * (at % 2)],
        [100, 1500 - 9 * at],
      ],
    }));
    const sea = { bathymetry: 100, water: { profiles, between: 'step' }, halfspace: sand };
    const run = { source: 30, frequency: 100, range: 4000, depth: series(5, 95, 5) };
    const everyMetre = await pressure(sea, { ...run, propagator: pade({ rangeStep: 1 }) });
    expect(relativeError(await pressure(sea, run), everyMetre)).toBeLessThan(0.005);
  });

  it('profiles that blend in range are followed', async () => {
    const profiles = [0, 3000].map((range, at) => ({
      range,
      speed: [
        [0, 1480 + 50 * at],
        [100, 1520 - 40 * at],
      ],
    }));
    const sea = { bathymetry: 100, water: { profiles }, halfspace: sand };
    const run = { source: 30, frequency: 200, range: 4000, depth: series(5, 95, 5) };
    const everyMetre = await pressure(sea, { ...run, propagator: pade({ rangeStep: 1 }) });
    expect(relativeError(await pressure(sea, run), everyMetre)).toBeLessThan(0.01);
  });

  it('a rigid floor that slopes keeps the flux of its one mode', async () => {
    // Only the first mode travels, with kz = π/2H. Its flux, kr·r·∫|p|² dz, is that of the source.
    const k = (2 * Math.PI * 10) / 1500;
    const sea = {
      bathymetry: [
        [0, 100],
        [8000, 60],
      ],
    };
    const [[real, imaginary]] = await pressure(sea, {
      source: 50,
      frequency: 10,
      range: 9000,
      depth: 60,
      propagator: pade({ tolerance: 0.01 }),
      boundary: { bottom: 'neumann' },
    });
    const kr = Math.sqrt(k * k - (Math.PI / 120) ** 2);
    const exact =
      Math.sqrt((2 * Math.PI) / (kr * 9000)) *
      Math.sqrt(2 / 100) *
      Math.sin(Math.PI / 4) *
      Math.sqrt(2 / 60);
    expect(Math.hypot(real, imaginary) / exact).toBeCloseTo(1, 2);
  });
});
