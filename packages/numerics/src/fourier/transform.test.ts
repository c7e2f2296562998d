import { complexVectors, Workspace } from '@paraxial/simd';
import { describe, expect, it } from 'vitest';
import { fastFourierLength, radices } from './mixed-radix.ts';
import { planFourier } from './transform.ts';

describe.each([
  ['single', 1e-6],
  ['double', 1e-14],
])('in %s precision', (precision, limit) => {
  it.each([1, 2, 3, 4, 5, 8, 30, 64, 125, 162, 800, 7, 97, 721])(
    'a transform of length %i is the direct sum, and its inverse undoes it',
    (length) => {
      const workspace = new Workspace(precision);
      const { lanes } = workspace;
      const input = Array.from({ length: 2 * lanes * length }, (_, i) =>
        Math.fround(Math.sin(i * i + 1)),
      );
      const row = workspace.table(complexVectors, input);
      const fourier = planFourier(workspace, length);
      const at = (list, index, lane) => [
        list[2 * lanes * index + lane],
        list[(2 * index + 1) * lanes + lane],
      ];

      workspace.kernel([], (k) => fourier.forward(k, k.cursor(row)))();
      let worst = 0;
      for (let harmonic = 0; harmonic < length; harmonic++) {
        const lane = harmonic % lanes;
        let [real, imaginary] = at(row.numbers, fourier.placeOf(harmonic - length), lane);
        for (let j = 0; j < length; j++) {
          const [a, b] = at(input, j, lane);
          const angle = (-2 * Math.PI * ((j * harmonic) % length)) / length;
          real -= a * Math.cos(angle) - b * Math.sin(angle);
          imaginary -= a * Math.sin(angle) + b * Math.cos(angle);
        }
        worst = Math.max(worst, Math.hypot(real, imaginary));
      }
      expect(worst / Math.sqrt(length)).toBeLessThan(limit);

      workspace.kernel([], (k) => fourier.inverse(k, k.cursor(row)))();
      const errors = input.map((value, index) => Math.abs(row.numbers[index] / length - value));
      expect(Math.max(...errors)).toBeLessThan(2 * limit);
    },
  );
});

it('pads to a length with small factors, and not far', () => {
  for (let count = 1; count < 3000; count += 7) {
    const length = fastFourierLength(count);
    expect(radices(length)).toBeDefined();
    expect(length).toBeGreaterThanOrEqual(count);
    expect(length).toBeLessThanOrEqual(1.16 * count + 2);
  }
});
