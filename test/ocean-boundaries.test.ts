import { describe, expect, it } from 'vitest';
import { scratchFolders } from './support/files.ts';
import { elbaSeabed, lossOf, pressureIn, relativeError, sand, series } from './support/ocean.ts';

const scratch = scratchFolders();
const pressure = (sea, run) => pressureIn(scratch(), sea, run);

// After the two test cases of Karasmani (2010). The values come from an independent IFD code.
const caseOne = { bathymetry: 100, halfspace: { speed: 1520, density: 2.1, attenuation: 0.5 } };
const array = series(7.5, 97.5, 7.5);
const scheme = (equation, depthStep, rangeStep) => ({
  starter: equation === 'wide' ? 'greene' : 'gaussian',
  propagator: { use: 'crank-nicolson', equation, depthStep, rangeStep, referenceSpeed: 1500 },
});

describe('crank-nicolson', () => {
  it.each(
    ['transparent', 'pml'].flatMap((boundary) => [
      [50, boundary, [66.43, 64.42, 66.73]],
      [200, boundary, [60.54, 67.65, 62.13]],
    ]),
  )('gives the loss at 3 km and %d Hz, with %s', async (frequency, boundary, expected) => {
    const run = { source: 30, frequency, range: 3000, depth: [30, 50, 90], boundary };
    for (const steps of [
      [0.25, 1],
      [0.125, 0.5],
    ]) {
      const found = await pressure(caseOne, { ...run, ...scheme('wide', ...steps) });
      expected.forEach((loss, at) => expect(Math.abs(lossOf(found[at]) - loss)).toBeLessThan(0.03));
    }
  });
});

describe('transparent', () => {
  const deeper = (run, cell) => ({ ...run, boundary: { use: 'transparent', cells: 4000 / cell } });

  it.each([
    ['the narrow equation', scheme('narrow', 0.5, 5)],
    ['the wide equation', scheme('wide', 0.5, 5)],
    [
      'four terms',
      { propagator: { use: 'split-step-pade', depthStep: 2, rangeStep: 30, terms: 4 } },
    ],
    [
      'eight terms',
      { propagator: { use: 'split-step-pade', depthStep: 2, rangeStep: 50, terms: 8 } },
    ],
  ])('equals a grid 4 km deep, for %s', async (_, stages) => {
    const run = { source: 30, frequency: 50, range: 3000, depth: array, ...stages };
    const found = await pressure(caseOne, { ...run, boundary: 'transparent' });
    expect(found.summary.mesh.floorDepth).toBe(100);
    const deep = await pressure(caseOne, deeper(run, stages.propagator.depthStep));
    expect(relativeError(found, deep)).toBeLessThan(3e-6);
  });

  it('moves down, out of the way of a source near the seabed', async () => {
    const run = {
      source: 85,
      frequency: 50,
      range: 3000,
      depth: array,
      ...scheme('wide', 0.5, 5),
    };
    const found = await pressure(caseOne, { ...run, boundary: 'transparent' });
    expect(relativeError(found, await pressure(caseOne, deeper(run, 0.5)))).toBeLessThan(3e-6);
  });

  it('refuses a half-space that changes with range', async () => {
    const profiles = [0, 1000].map((range) => ({ range, ...sand, speed: 1700 + range / 10 }));
    const sea = { bathymetry: 100, bottom: { depthFrom: 'seabed', profiles } };
    const run = { source: 30, frequency: 50, range: 3000, depth: 50, boundary: 'transparent' };
    await expect(pressure(sea, run)).rejects.toThrow(/half-space changes with range.*pml/);
  });
});

describe('neumann-to-dirichlet', () => {
  const hard = { ...caseOne, halfspace: { speed: 1700, density: 1.8, attenuation: 0.5 } };

  // Percent error over the water against the exact kernel, with the boundary on the interface and two cells below.
  it.each([
    ['narrow', 50, 0.5, 5, caseOne, [2.6, 0.92]],
    ['wide', 50, 0.5, 5, caseOne, [2.5, 1.6]],
    ['narrow', 50, 0.0625, 0.3125, caseOne, [0.31, 0.06]],
    ['wide', 50, 0.0625, 0.3125, caseOne, [0.97, 1.0]],
    ['narrow', 50, 0.0625, 0.3125, hard, [1.3, 0.7]],
    ['wide', 50, 0.0625, 0.3125, hard, [5.4, 6.4]],
    ['narrow', 200, 0.25, 1, caseOne, [2.7, 0.62]],
    ['wide', 200, 0.25, 1, caseOne, [2.5, 0.77]],
    ['narrow', 200, 0.25, 5, caseOne, [30, 27]],
    ['wide', 200, 0.25, 5, caseOne, [60, 54]],
  ])(
    'errs as it should with the %s equation at %d Hz, on a grid of %d by %d m',
    async (equation, frequency, dz, dr, sea, percents) => {
      const run = {
        source: 30,
        frequency,
        range: 3000,
        depth: series(dz, 100, dz),
        ...scheme(equation, dz, dr),
      };
      const exact = await pressure(sea, { ...run, boundary: 'transparent' });
      for (const [at, cells] of [0, 2].entries()) {
        const found = await pressure(sea, {
          ...run,
          boundary: { use: 'neumann-to-dirichlet', cells },
        });
        expect(Math.abs((100 * relativeError(found, exact)) / percents[at] - 1)).toBeLessThan(0.1);
      }
    },
  );

  it('errs as it should under a clay layer, at 250 Hz', async () => {
    const sea = {
      ...elbaSeabed,
      water: {
        density: 1.03,
        speed: [
          [0, 1526],
          [20, 1526],
          [40, 1511],
          [113.1, 1508],
        ],
      },
    };
    const run = {
      source: 69.2,
      frequency: 250,
      range: 9026,
      depth: series(0.1, 120.5, 0.1),
      ...scheme('wide', 0.1, 1),
    };
    const exact = await pressure(sea, { ...run, boundary: 'transparent' });
    for (const [cells, percent] of [
      [0, 3.3],
      [2, 1.7],
    ]) {
      const found = await pressure(sea, {
        ...run,
        boundary: { use: 'neumann-to-dirichlet', cells },
      });
      expect(Math.abs((100 * relativeError(found, exact)) / percent - 1)).toBeLessThan(0.1);
    }
  });
});
