import { createAtSea, flatWaveguide, layerOf } from '@paraxial/testing';
import { expect, test } from 'vitest';
import plugin from './index.ts';

const waveguide = flatWaveguide([layerOf([0, 1400], [200, 1600])]);
const start = (depth, frequency) => createAtSea(plugin, { depth, frequency }, { waveguide });

test('has the spectrum of a point source and its image, in level and phase, near the horizontal', () => {
  const [depth, k] = [3, (2 * Math.PI * 100) / 1403];
  const launch = start(depth, 100).launch(100);
  const depths = new Float64Array(2000).map((_, node) => ((node + 0.5) * launch.deepest) / 2000);
  const { real, imaginary } = launch.at(depths);
  // A point's field is √(2π/kr)·exp(iπ/4)·δ(z − zs), whose sine transform has equal parts.
  const vertical = 0.02 * k;
  const expected = Math.sqrt(Math.PI / k) * Math.sin(vertical * depth);
  for (const part of [real, imaginary]) {
    const sum = part.reduce(
      (total, value, at) => total + value * Math.sin(vertical * depths[at]),
      0,
    );
    expect((sum * launch.deepest) / 2000 / expected).toBeCloseTo(1, 3);
  }
});

test('vanishes at the surface, and is below 1e-7 of its peak at `deepest`', () => {
  const launch = start(50, 100).launch(100);
  const [surface, peak, tail] = launch.at(Float64Array.of(0, 50, launch.deepest)).real;
  expect(surface).toBe(0);
  expect(tail / peak).toBeLessThan(1e-7);
  expect(tail / peak).toBeGreaterThan(1e-8);
});

test('warns where the seabed is within the longest wavelength', () => {
  expect(start(170, 100).warnings).toEqual([]);
  expect(start(170, [100, 25]).warnings).toEqual([
    expect.stringMatching(/30 m.*25 Hz.*self-starter/),
  ]);
});
