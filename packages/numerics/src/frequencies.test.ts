import { expect, it } from 'vitest';
import { firstFrequencyOf, selectBand, workUnits } from './frequencies.ts';

it('keeps the harmonics on the corners, and leaves out zero and the Nyquist frequency', () => {
  expect(selectBand([0.1, 0.3], 10, 5).harmonics).toEqual([1, 2, 3]);
  expect(selectBand([0, 99], 2, 2)).toEqual({
    harmonics: [1, 2, 3],
    frequencies: [0.5, 1, 1.5],
    gains: [1, 1, 1],
  });
  expect(() => selectBand([1.1, 1.2], 2, 50)).toThrow(/0.5 Hz apart/);
});

it('tapers between four corners', () => {
  const expected = [0, 0.5, 1, 1, 0.75, 0.25, 0];
  expect(selectBand([1, 3, 4, 7], 1, 50).gains).toEqual(
    expected.map((gain) => expect.closeTo(gain, 12)),
  );
});

it.each([1, 16, 17, 40, 186, 1000])(
  'cuts %i frequencies into units that know their place',
  (count) => {
    const frequencies = Array.from({ length: count }, (_, index) => index);
    const units = workUnits(frequencies, []);
    expect(units.flatMap((unit) => unit.frequencies)).toEqual(frequencies);
    expect(units.map((unit) => firstFrequencyOf(unit, { units }))).toEqual(
      units.map((unit) => unit.frequencies[0]),
    );
  },
);
