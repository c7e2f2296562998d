import { describe, expect, test } from 'vitest';
import { refusal, scratchFolder } from '../files.fixture.ts';
import { readCast } from './read.ts';
import {
  depthAtPressure,
  mackenzieSpeed,
  practicalSalinity,
  pressureAtDepth,
  unescoSpeed,
} from './seawater.ts';

const { save } = scratchFolder();
const cast = (text, options) => readCast(save('cast', Buffer.from(text, 'latin1')), options);
const from68 = (degrees) => degrees / 1.00024;

describe('the published check values', () => {
  test('of Fofonoff and Millard (1983)', () => {
    expect(unescoSpeed(from68(40), 40, 10000)).toBeCloseTo(1731.995, 3);
    expect(depthAtPressure(10000, 30)).toBeCloseTo(9712.653, 3);
    expect(depthAtPressure(5000, 90)).toBeCloseTo(4889.13, 2);
    expect(pressureAtDepth(9712.653, 30)).toBeCloseTo(10000, 3);
    expect(practicalSalinity(1.888091 * 42.914, from68(40), 10000)).toBeCloseTo(40, 4);
    expect(practicalSalinity(42.914, from68(15), 0)).toBeCloseTo(35, 4);
  });

  test('of Mackenzie (1981)', () => {
    expect(mackenzieSpeed(from68(25), 35, 1000)).toBeCloseTo(1550.744, 3);
  });
});

function seaBird(
  names,
  scans,
  { latitude = '* NMEA Latitude = 30 00.00 S', count = scans.length } = {},
) {
  return [
    '* Sea-Bird SBE 9 Data File:',
    latitude,
    `# nvalues = ${count}`,
    ...names.map((name, index) => `# name ${index} = ${name}`),
    '# bad_flag = -9.990e-29',
    '*END*',
    ...scans.map((scan) => scan.map((value) => String(value).padStart(11)).join('')),
  ].join('\r\n');
}
const pressure = 'prDM: Pressure, Digiquartz [db]';
const temperature = 't068C: Temperature [ITS-68, deg C]';
const basic = [pressure, temperature, 'sal00: Salinity, Practical [PSU]'];

describe('Sea-Bird files', () => {
  test('give the check value from conductivity and the primary sensors', () => {
    const names = [
      'ptempC: Pressure Temperature [deg C]',
      pressure,
      'sigma-é00: Density [sigma-theta, Kg/m^3]',
      temperature,
      't168C: Temperature, 2 [ITS-68, deg C]',
      'c0S/m: Conductivity [S/m]',
    ];
    const scans = [
      [9, 1, 25, 15, 3, 4.2914],
      [9, '10000.00000', 25, 40, 3, 8.1025537],
    ];
    const { depths, speeds, warnings } = cast(seaBird(names, scans));
    expect(depths[1]).toBeCloseTo(9712.653, 3);
    expect(speeds[1]).toBeCloseTo(1731.995, 2);
    expect(warnings).toEqual([]);
  });

  test('lose the deck, the soak, bad scans and the upcast', () => {
    const bad = '-9.990e-29';
    const descent = [1, 3, 6, 12, 20].map((depth) => [depth, 20 - depth / 2, 35, 0]);
    const scans = [
      [-0.2, 30, 0, 0],
      [0.1, 30, 0.01, 0],
      ...[2, 5, 10, 10, 4].map((depth) => [depth, 28, 20, 0]),
      ...descent.slice(0, 3),
      [8, bad, 35, 0],
      [9, 3, 35, bad],
      ...descent.slice(3),
      ...[15, 7, 0.5].map((depth) => [depth, 5, 35, 0]),
    ];
    const names = [...basic, 'flag:  0.000e+00'];
    const whole = cast(seaBird(names, scans));
    expect(whole.depths).toHaveLength(5);
    expect(whole).toEqual(cast(seaBird(names, descent)));
    expect(whole).toEqual(cast(seaBird(names, descent.toReversed())));
  });

  test('warn of a missing latitude and of missing scans', () => {
    const scans = [1, 1000].map((depth) => [depth, 5, 35]);
    const text = seaBird(basic, scans, { latitude: '*', count: 9 });
    expect(cast(text).warnings.join(' ')).toMatch(/2 of the 9 scans.*no latitude.*2.7 m/);
    expect(cast(text, { latitude: 10 }).warnings).toHaveLength(1);
  });
});

describe('CSV casts', () => {
  test('honour units, fill values and the choice of equation', () => {
    const text = 'Depth (km);Temp (°F);Salinity\n0;77;35\n0,5;-999;35\n0,7;;35\n1;77;35';
    const { depths, speeds } = cast(text, { equation: 'mackenzie' });
    expect(depths).toEqual([0, 1000]);
    // 25 °C on ITS-90 is 0.006 °C more on the scale of the check value.
    expect(speeds[1]).toBeCloseTo(1550.744 + 0.006 * 2.38, 3);
  });

  test("take CastAway's latitude, and a lone sound speed as it is", () => {
    const text =
      '% Default latitude,80\n% Start latitude,-30\n% \nPressure (Decibar),Sound velocity (Meters per Second)\n0,1500\n10000,1600';
    expect(cast(text)).toEqual({
      depths: [0, expect.closeTo(9712.653, 3)],
      speeds: [1500, 1600],
      warnings: [],
    });
  });

  test('average dense scans without moving a gradient', () => {
    const rows = Array.from({ length: 2000 }, (_, scan) => `${scan / 100},${1500 - scan / 200}`);
    const { depths, speeds } = cast(`depth,speed\n${rows.join('\n')}`);
    expect(depths.length).toBeLessThanOrEqual(80);
    speeds.forEach((speed, at) => expect(speed).toBeCloseTo(1500 - depths[at] / 2, 9));
  });
});

test.each([
  ['depth,temperature\n0,10\n5,9', /no salinity or conductivity/],
  ['temperature,salinity\n10,35\n9,35', /neither depth nor pressure/],
  ['depth,temp,cond\n0,10,4\n5,9,4', /conductivity has no unit/],
  ['depth,temp,sal\n0,283,35\n5,282,35', /line 2: the temperature is 283 °C/],
  ['depth,temp,sal\n0,10,35\n-5,9,35\n-9,9,35', /positive down/],
  [
    seaBird(basic, [
      [1, 10, 35],
      [2, 10],
    ]),
    /line 10: the scan has 2 values/,
  ],
  [seaBird(basic, [[1, 'x', 35]]), /line 9: the temperature is "x"/],
  [seaBird(['pr: Pressure [volts]'], [[1]]), /unit of "Pressure \[volts\]"/],
  ['* Sea-Bird SBE 9 Data File:\n*END*\n0A3F', /raw .hex/],
])('refusal %#', (text, message) => expect(refusal(() => cast(text))).toMatch(message));

describe('rows that the descent would drop', () => {
  const table = (depths) => `depth,speed\n${depths.map((depth) => `${depth},1500`).join('\n')}`;
  const metres = Array.from({ length: 101 }, (_, depth) => depth);
  const labelled = (heading, label, depths) =>
    `${heading},depth,speed\n${depths.map((depth, at) => `${label(at)},${depth},1500`).join('\n')}`;

  test.each([
    [[0, 100, 50], /line 4: the depth 50 m follows 100 m.*rising depth/],
    [[0, 10, 20, 300, 40, 50, 75, 100], /line 5: the depth 300 m lies between 20 m and 40 m/],
    [[0, 10, 30, 20, 40, 100], /line 5: the depth 20 m follows 30 m/],
    [[100, 50, 75, 20, 0], /line 4: the depth 75 m follows 50 m/],
    [[0, 50, 100, 0, 50, 100], /line 5: the depth 0 m follows 100 m/],
    [metres.with(30, 300), /line 32: the depth 300 m/],
  ])('are refused where they are a slip (%#)', (depths, message) => {
    expect(refusal(() => cast(table(depths)))).toMatch(message);
  });

  test.each([
    [
      [100, 50, 0],
      [0, 50, 100],
    ],
    [
      [0, 50, 100, 60, 2],
      [0, 50, 100],
    ],
    [
      [0, 5, 4.6, 10],
      [0, 4.6, 10],
    ],
    [[1, 5, 10, 4, ...metres, 98, 70], metres],
  ])("are dropped where they are the instrument's travel (%#)", (depths, kept) => {
    expect(cast(table(depths)).depths).toEqual(kept);
  });

  test.each([
    ['range', ['0', '5000']],
    ['Station ID', ['A', 'B']],
    ['CASTNO', ['1', '2']],
    ['Latitude (deg)', ['40', '41']],
  ])('are refused where "%s" tells two casts apart', (heading, names) => {
    const text = labelled(heading, (at) => names[Number(at > 100)], [...metres, 0, 10, 20]);
    expect(refusal(() => cast(text))).toMatch(/line 103: a second cast.*profiles/);
  });

  test.each([
    ['station', () => 'A'],
    ['cast', (at) => (at > 100 ? 'up' : 'down')],
    ['range', (at) => Math.floor(at / 20)],
  ])('are of one cast, though there is a column "%s"', (heading, label) => {
    const text = labelled(heading, label, [...metres, ...metres.toReversed()]);
    expect(cast(text).depths).toEqual(metres);
  });
});

test.each([
  ['0,20,0.035\n100,10,0.035', [/0.035 PSU.*1000/]],
  ['0,35,20\n100,35,10', [/swapped/]],
  ['0,7,18\n100,12,5', [/lighter at the bottom.*swapped/]],
  ['0,20,0\n100,4,0.2', []],
  ['0,0.5,0.1\n100,4,0.1', []],
  ['0,30,5\n10,29,25', []],
  ['0,28,36.5\n4000,2,34.7', []],
])('the water %j is doubted only if it is unlikely', (rows, messages) => {
  expect(cast(`depth,temperature,salinity\n${rows}`).warnings).toEqual(
    messages.map((message) => expect.stringMatching(message)),
  );
});
