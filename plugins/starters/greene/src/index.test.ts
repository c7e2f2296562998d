import { createAtSea, flatWaveguide, layerOf } from '@paraxial/testing';
import { expect, test } from 'vitest';
import plugin from './index.ts';

const waveguide = flatWaveguide([layerOf([0, 1500], [400, 1500])]);
const launch = createAtSea(plugin, { depth: 200, frequency: 75 }, { waveguide }).launch(75);

test.each([0, 15, 30, 40])('is within 0.6 dB of a point source at %s°, with its phase', (angle) => {
  const [k, radians] = [Math.PI / 10, (angle * Math.PI) / 180];
  const { real, imaginary } = launch.at(new Float64Array(400).map((_, metre) => metre));
  const spectrum = real.reduce(
    (sum, value, z) => sum + value * Math.cos(k * Math.sin(radians) * (z - 200)),
    0,
  );
  const ofPoint = Math.sqrt(Math.PI / (k * Math.cos(radians)));
  expect(Math.abs(20 * Math.log10(spectrum / ofPoint))).toBeLessThan(0.6);
  expect(imaginary).toEqual(real);
});

test('is below 1e-7 of its peak at `deepest`', () => {
  const [peak, tail] = launch.at(Float64Array.of(200, launch.deepest)).real;
  expect(Math.abs(tail / peak)).toBeLessThan(1e-7);
});
