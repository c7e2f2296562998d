import { expect, it } from 'vitest';
import { hankel } from './hankel.ts';

// J₀ and Y₀ from the C library.
it.each([
  [0.01, 0.9999750001562, -3.0054556370836],
  [1, 0.765197686558, 0.0882569642157],
  [5, -0.1775967713143, -0.308517625249],
  [12.9, 0.1988424371363, -0.0988703702415],
  [13.1, 0.2128881975221, -0.0569252567813],
  [40, 0.0073668905842, 0.1259364170583],
  [1000, 0.0247866861524, 0.0047159179776],
])('H₀ at %f', (x, first, second) => {
  expect(hankel(x)).toEqual({
    real: expect.closeTo(first, 10),
    imaginary: expect.closeTo(second, 10),
  });
});
