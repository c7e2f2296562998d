import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { convertFile, importFile } from './index.ts';
import { inputSaver } from './inputs.fixture.ts';

const save = inputSaver();
const block = (speed) =>
  `0 ${speed}\n800 ${speed + 40}\n-1 -1\n0 1650\n-1 -1\n0 1.8\n-1 -1\n200 0.5\n600 10.5\n-1 -1\n`;
const text = `Slope
75 20 30
5000 25 4
400 0.5 2 150
1500 6 1 0
0 100
4000 140
-1 -1
${block(1500)}2000\n${block(1510)}6000\n${block(1520)}`;
const environmentOf = (name, dialect) =>
  importFile(save({ [name]: text }), dialect).values.environment;

it('cuts the profiles at zmax, and keeps only the blocks that change something before rmax', () => {
  const { water, bottom } = environmentOf('ram.in');
  expect(water).toEqual(
    parse(`{ between: step, profiles: [
      { range: 0, speed: [[0, 1500], [400, 1520]] }, { range: 2000, speed: [[0, 1510], [400, 1530]] }] }`),
  );
  expect(bottom).toEqual(
    parse(`{ depthFrom: surface, profiles: [
      { range: 0, speed: 1650, density: 1.8, attenuation: [[200, 0.5], [400, 5.5]] }] }`),
  );
});

it.each([
  ['RAM.IN', undefined, 'surface'],
  ['slope.txt', undefined, 'surface'],
  ['RAMGEO.IN', undefined, 'seabed'],
  ['ram.in', 'ramgeo', 'seabed'],
  ['ramgeo.in', 'ram', 'surface'],
])('in %s, with the dialect %s, the bottom counts from the %s', (name, dialect, from) => {
  expect(environmentOf(name, dialect).bottom.depthFrom).toBe(from);
});

it('leaves a pipeline alone', () => {
  expect(importFile(save({ pipeline: 'environment: ocean\n' }))).toBeUndefined();
});

it('knows the line of each value', () => {
  const { placeOf } = importFile(save({ 'ram.in': text }));
  expect(placeOf(['starter', 'depth'])).toMatch(/ram\.in, line 2$/);
  expect(placeOf(['environment', 'water', 'profiles', 1, 'range'])).toMatch(/line 19$/);
  expect(placeOf(['environment', 'water', 'profiles', 1, 'speed', 1, 0])).toMatch(/line 21$/);
  expect(placeOf(['output', 0])).toMatch(/ram\.in$/);
});

it('makes tl.grid follow a changed range, and tells of profiles that it then lacks', () => {
  const { values, settle } = importFile(save({ 'ram.in': text }));
  values.environment.range = 7000;
  expect(settle(values).join()).toMatch(/line 30: the profiles from 6000 m on/);
  expect(values.imager.ramGrid.rangeCount).toBe(70);
});

it('warns of a seabed below zmax, and keeps the water above it', () => {
  const { values, warnings } = importFile(save({ 'ram.in': text.replace('4000 140', '4000 500') }));
  expect(warnings.join()).toMatch(/line 7: the seabed reaches 500 m, below zmax = 400 m/);
  expect(values.environment.water.profiles[0].speed.at(-1)).toEqual([500, 1525]);
});

it('converts to the same values, whatever the title and the name hold', () => {
  const path = save({ 'a\nplugins: b.in': text.replace('Slope', 'x\u2028plugins: [ y ]\x85z: 1') });
  const converted = convertFile(path).text;
  expect(parse(converted)).toEqual(importFile(path).values);
  expect(converted).toMatch(/^# x plugins: \[ y \] z: 1\n/);
  expect(converted).toContain('rangeStep: 25, depthStep: 0.5, terms: 6');
});
