import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { convertFile, importFile } from './index.ts';
import { inputSaver } from './inputs.fixture.ts';

const save = inputSaver();
const bellhop = `'Bank'
100.0
1
'CVW'
0 0.0 200.0
0.0 1500.0 /
200.0 1510.0 /
'A' 0.0
200.0 1700.0 0.0 1.5 0.5 /
1
30.0 /
2
60.0 40.0 /
5
0.0 2.0 /
'C'
0
-20 20 /
0 250 2.1
`;
const kraken = `'Bank, with mud'
100.0
2
'CVW'
0 0.0 200.0
0.0 1500.0 /
200.0 /
0 0.0 230.0
200.0 1550.0 0.0 1.3 0.2 /
230.0 1580.0 /
'A' 0.0
230.0 1700.0 /
1400 1700
0.0
2
30.0 90.0 /
11
0.0 200.0 /
`;
const field = "/,\n'RA'\n999\n1\n0 /\n3\n1 3 /\n1\n55 /\n1\n70 /\n1\n0 /\n";
const open = (text, companions = {}) => importFile(save({ 'a.env': text, ...companions }));
const sloping = bellhop.replace("'A'", "'A*'");

describe('a BELLHOP file', () => {
  it('becomes a pipeline, without the receivers at range 0', () => {
    expect(open(bellhop).values).toEqual(
      parse(`
        environment:
          use: ocean
          range: 2000
          bathymetry: 200
          water: { speed: [[0, 1500], [200, 1510]] }
          halfspace: { speed: 1700, density: 1.5, attenuation: 0.5 }
        starter: { use: self-starter, depth: 30, frequency: 100 }
        propagator: split-step-pade
        imager: { use: transmission-loss, depth: [40, 60], range: { from: 500, to: 2000, count: 4 }, field: true }
        output: [tl.csv, tl.png]`),
    );
  });

  it('means the same with decimal commas and in lower case', () => {
    expect(open(bellhop.replaceAll('.', ',').toLowerCase()).values).toEqual(open(bellhop).values);
  });

  // At 1700 m/s and 100 Hz a wavelength is 17 m, and a neper is 8.6859 dB.
  it.each([
    ['N', 0.003, 0.003 * 8.6859 * 17],
    ['M', 0.03, 0.51],
    ['F', 0.3, 0.51],
    ['Q', 50, (8.6859 * Math.PI) / 50],
    ['L', 0.01, 8.6859 * 2 * Math.PI * 0.01],
  ])('has its attenuation in the unit %s converted', (unit, value, expected) => {
    const { values } = open(bellhop.replace('CVW', `CV${unit}`).replace('1.5 0.5', `1.5 ${value}`));
    expect(values.environment.halfspace.attenuation).toBeCloseTo(expected, 5);
  });

  it('is refused at another frequency if its attenuation is per metre', () => {
    const { values, settle } = open(bellhop.replace('CVW', 'CVM'));
    values.starter.frequency = 200;
    expect(() => settle(values)).toThrow(/line 4: attenuation per metre .* 100 Hz/);
  });

  it("keeps seawater's absorption", () => {
    const absorption = (option) =>
      open(bellhop.replace("'CVW'", option)).values.environment.water.absorption;
    expect(absorption("'CVWT'")).toBe('thorp');
    expect(absorption("'CVWF'\n12 34 7.9 100")).toEqual({
      use: 'francois-garrison',
      temperature: 12,
      salinity: 34,
      ph: 7.9,
    });
  });

  it.each([
    ['V', 'dirichlet'],
    ['R', 'neumann'],
  ])('has a wall for the bottom %s', (letter, bottom) => {
    const { values } = open(
      bellhop.replace(/'A' 0.0\n.*/, `'${letter}' 0.0`).replace('CVW', 'CRW'),
    );
    expect(values.boundary).toEqual({ top: 'neumann', bottom });
    expect(values.environment).not.toHaveProperty('halfspace');
  });

  it('takes its companions in any letter case, from range 0 on', () => {
    const { values, companions, placeOf } = open(sloping.replace('CVW', 'QVW'), {
      'A.BTY': "'L'\n3\n-1 100\n1 200\n2.5 150\n",
      'a.ssp': '2\n-1 3\n1500 1520\n1510 1550\n',
    });
    expect(values.environment).toMatchObject(
      parse(`{ bathymetry: [[0, 150], [1000, 200], [2500, 150]], water: { between: linear, profiles: [
        { range: 0, speed: [[0, 1505], [200, 1520]] }, { range: 3000, speed: [[0, 1520], [200, 1550]] }] } }`),
    );
    expect(companions).toHaveLength(2);
    expect(placeOf(['environment', 'bathymetry', 2])).toMatch(/A\.BTY, line 5$/);
  });

  it('takes a half-space for each segment from the long form of bathymetry', () => {
    const bty = "'LL'\n2\n0 200 1600 0 1.4 0.2 0\n1 180 1800 0 2 0.7 0\n";
    expect(open(sloping, { 'a.bty': bty }).values.environment.bottom.profiles).toEqual([
      { range: 0, speed: 1600, density: 1.4, attenuation: 0.2 },
      { range: 1000, speed: 1800, density: 2, attenuation: 0.7 },
    ]);
  });

  it('keeps only the receivers within a shortened range', () => {
    const { values, settle } = open(bellhop);
    values.environment.range = 1200;
    settle(values);
    expect(values.imager.range).toEqual([500, 1000]);
  });

  it('carries its receivers on to a longer range', () => {
    const { values, settle } = open(bellhop);
    values.environment.range = 8000;
    expect(settle(values)).toEqual([]);
    expect(values.imager.range).toEqual({ from: 500, to: 8000, step: 500 });
  });

  it.each([
    ['2\n0 200\n4000 100', [expect.stringMatching(/a\.bty, line 4: .*4000 km.*1000/)]],
    ['2\n0 200\n4 100', []],
    ['3\n0 200\n1 100\n1000 100', []],
  ])('is warned of a bathymetry in metres (%#)', (rows, expected) => {
    const { values, settle } = open(sloping, { 'a.bty': `'L'\n${rows}\n` });
    expect(settle(values)).toEqual(expected);
  });

  it('is warned of if it asks for incoherent loss', () => {
    expect(open(bellhop.replace("'C'", "'IB'")).warnings.join()).toMatch(/line 16: .* incoherent/);
  });

  it.each([
    ['1700.0 0.0', '1700.0 400', /line 9: the shear speed is 400/],
    ['1.5 0.5', '1500 0.5', /line 9: .* kg\/m³/],
    ['CVW', 'CVW *', /line 4: altimetry/],
    ['CVW', 'AVW', /line 4: an analytic profile/],
    ['CVW', 'CAW', /line 4: a half-space above/],
    ['CVW', 'CVWB', /line 4: .* biological/],
    ['CVW', 'QVW', /line 4: this option needs a\.ssp/],
    ["'A'", "'A~'", /line 8: this option needs a\.bty/],
    ["'A'", "'F'", /line 8: a table of reflection coefficients/],
    ["'A'", "'G'", /line 8: .* grain size/],
    ["'C'", "'CG X'", /line 16: a line source/],
    ["'C'", "'CG*'", /line 16: a source beam pattern/],
    ['1500.0 /', '1500.0', /line 6: .* End a short line with "\/"/],
    ['1510.0 /', '1510,5 /', /line 7: the comma in "1510,5"/],
    ['1510.0 /', '1510.0 0 1.1 /', /line 7: .* density that varies/],
    ['200.0 1510.0', '190.0 1510.0', /line 7: the profile stops at 190 m/],
    ['1500.0 /\n', '1500.0 /\n90 1500 /\n80 1500 /\n', /line 8: the depth 80 m follows 90 m/],
    ['0.0 2.0 /', '0 1 2 /', /line 15: 3 values are given for 5 receiver ranges/],
    ['1\n30.0 /', '1 30.0 /', /line 10: the old form/],
  ])('with %j as %j is refused', (from, to, message) => {
    expect(() => open(bellhop.replace(from, to))).toThrow(message);
  });

  it.each([
    ["'L'\n3\n0 200\n1 150\n", /a\.bty, line 4: the file ends .* point 3 of 3/],
    ["'L'\n2\n1 200\n0 150\n", /a\.bty, line 4: the range 0 km follows 1 km/],
    ["'L'\n2\n0 200\n1 250\n", /a\.bty, line 4: the seabed at 250 m lies outside/],
  ])('with the bathymetry %j is refused', (bty, message) => {
    expect(() => open(sloping, { 'a.bty': bty })).toThrow(message);
  });
});

describe('a KRAKEN file', () => {
  it('has layers, and carries values on from the row before', () => {
    expect(open(kraken).values.environment).toMatchObject(
      parse(`{ water: { speed: 1500 }, halfspace: { speed: 1700, density: 1.3, attenuation: 0.2 },
        layers: [{ thickness: 30, speed: [[0, 1550], [30, 1580]], density: 1.3, attenuation: 0.2 }] }`),
    );
  });

  it('asks for a range, and then says which source it takes', () => {
    const { values, settle } = open(kraken);
    expect(() => settle(values)).toThrow(/line 14: .* --set environment\.range=/);
    values.environment.range = 1000;
    expect(settle(values).join()).toMatch(/line 16: .* only 30 m .* --set starter\.depth=90/);
  });

  it('takes its source and receivers from a .flp file', () => {
    expect(open(kraken, { 'a.flp': field }).values).toMatchObject({
      environment: { range: 3000 },
      starter: { depth: 55 },
      imager: { depth: 70, range: [1000, 2000, 3000] },
    });
    expect(open(kraken, { 'a.flp': "'RP'\n2\n1 4 /" }).values).toMatchObject({
      starter: { depth: 30 },
      imager: { range: [1000, 4000] },
    });
  });

  it('gives the frequencies of a broadband run', () => {
    const { values } = open(`${kraken.replace('CVW', 'CVW  B')}6\n50 100 /`);
    expect(values.starter.frequency).toEqual({ from: 50, to: 100, count: 6 });
  });

  it('is refused for roughness, several profiles or a tilted array', () => {
    expect(() => open(kraken.replace('0 0.0 230', '0 0.3 230'))).toThrow(/line 8: the roughness/);
    expect(() => open(kraken + kraken)).toThrow(/line 19: a chain of KRAKEN profiles/);
    expect(() => open(kraken, { 'a.flp': field.replace(/0 \/\n$/, '5 /') })).toThrow(/tilted/);
  });

  it('converts without a range, and says that one is needed', () => {
    const path = save({ 'a.env': kraken });
    const { text, warnings } = convertFile(path);
    expect(parse(text)).toEqual(importFile(path).values);
    expect(warnings.join()).toMatch(/environment\.range/);
  });
});
