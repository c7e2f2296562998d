import { expect, it } from 'vitest';
import { sectorOf, withFringe } from './sector.ts';

const plane = ['y', 'x'].map((name) => ({ name, unit: 'm', origin: -1000, step: 20, count: 101 }));
const at = (range, degrees) =>
  [Math.sin, Math.cos].map((ratio) => range * ratio((degrees * Math.PI) / 180));
const nodeAt = (east, north) => (north / 20 + 50) * 101 + east / 20 + 50;

/** 900 m out, and `half` degrees to each side of the south. */
const fan = (half) =>
  new Float32Array(101 * 101).map((_, node) => {
    const [east, north] = [20 * (node % 101) - 1000, 20 * Math.floor(node / 101) - 1000];
    const isIn = Math.abs(Math.atan2(east, -north)) <= (half * Math.PI) / 180;
    return isIn && Math.hypot(east, north) <= 900 ? 60 : NaN;
  });

it('finds the rim to a small part of a cell, across the south', () => {
  const sector = sectorOf(fan(15), plane);
  const inside = [at(600, 165.3), at(600, 194.7), at(898, 183)];
  const outside = [at(600, 164.9), at(600, 195.1), at(901, 183), at(100, 0)];
  expect([inside, outside].map((places) => places.map((place) => sector(...place)))).toEqual([
    [true, true, true],
    [false, false, false, false],
  ]);
  expect(sectorOf(fan(180), plane)(...at(500, 33.33))).toBe(true);
});

it('fills the nodes beside the rim, and no gap within it', () => {
  const values = fan(15);
  values[nodeAt(0, -500)] = NaN;
  const filled = withFringe(values, plane, sectorOf(values, plane));
  expect([0, 140, 200].map((east) => filled[nodeAt(east, -500)])).toEqual([NaN, 60, NaN]);
});
