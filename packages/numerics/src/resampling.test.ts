import { expect, it } from 'vitest';
import { resampler } from './resampling.ts';

const axis = (origin, step, count) => ({ name: 'x', unit: 'm', origin, step, count });
const sampled = (f, { origin, step, count }) =>
  Float64Array.from({ length: count }, (_, i) => f(origin + i * step));

function resampled(f, from, to, interpolation) {
  const target = new Float64Array(to.count);
  resampler([from], [to], interpolation)(sampled(f, from), target);
  return [...target];
}

it('follows a ramp by coordinates, and holds its ends', () => {
  expect(resampled((x) => x, axis(100, 10, 3), axis(95, 7.5, 5), 'linear')).toEqual(
    [100, 102.5, 110, 117.5, 120].map((value) => expect.closeTo(value, 10)),
  );
});

it('averages what a coarser grid cannot hold, where picking nodes would alias it', () => {
  const found = resampled((x) => Math.cos(Math.PI * x), axis(0, 1, 100), axis(20, 4, 10), 'linear');
  expect(Math.max(...found.map(Math.abs))).toBeLessThan(1e-12);
});

it('carries a wave of three points per wavelength to within 1%', () => {
  const wave = (x) => Math.sin((2 * Math.PI * x) / 3);
  const to = axis(10, 0.37, 100);
  const errors = resampled(wave, axis(0, 1, 60), to, 'sinc').map((value, i) =>
    Math.abs(value - sampled(wave, to)[i]),
  );
  expect(Math.max(...errors)).toBeLessThan(0.01);
});
