import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { refusal, scratchFolder } from '../files.fixture.ts';
import { parseColumns, readColumns } from './read.ts';

const { save } = scratchFolder();
const request = { columns: ['depth', 'speed', 'range'], unnamed: [['depth', 'speed']] };

function rowsOf(table) {
  const speeds = table.values('speed');
  if (table.has('range')) table.values('range');
  return table.values('depth').map((depth, row) => [+depth.toFixed(9), +speeds[row].toFixed(9)]);
}
const read = (text) => rowsOf(parseColumns(text, 'a.csv', request));
const clean = [
  [0, 1500.5],
  [1524, 1490],
];

describe('a table gives the same numbers', () => {
  test.each([
    'depth,speed\n0,1500.5\n1524,1490',
    'Speed (m/s),Station,DEPTH [m]\n1500.5,"A, north",0\n1490,B,1524\n',
    'depth_km,SoundSpeed_kmps\n0,1.5005\n1.524,1.49',
    'Depth (ft);Sound velocity\n0;1500,5\n5000;1490',
    'depth;c\n0;1.500,5\n1.524;1.490',
    'depth,c\n0,"1,500.5"\n"1,524","1,490"',
    'depth,c\n0,"1500,5"\n1524,1490',
    "z\tc\n0\t1'500.5\n1\u202f524\t1 490",
    'sep=|\nz|c\n0|1500.5\n1524|1490',
    'Depth profile; sound speed data\nCruise 12 2024\n;;;\nz;c;;\n\n0;1500,5;;\n;;;\n1524;1490;;',
    '# depth_ft speed\n0 1.5005e3\n# a remark\n5000 1.49D+03 ! another',
    '# depth, speed\nz_ft,c\n0,1500.5\nz_ft,c\n5000,1490',
    '# depth (ft), speed (m/s)\n0 1500.5\n5000 1490',
    'Depth (m)   Sound speed (m/s)\n---------   -----\n  0   1500.5\n  1524   1490',
    'Depth (m) Speed (m/s)\n0 1500.5\n1524 1490',
    'depth_ft,speed_m_s\nft,m/s\n0,1500.5\n5000,1490',
    'depth,speed\nft,m/s\n0,1500.5\n5000,1490',
    '"Depth\n(ft)","Speed",note\n0,1500.5,"two\nlines"\n5000,1490,5" pipe',
    ',depth,depth_error,speed\n0,0,1,1500.5\n1,1524,1,1490',
    '| depth | speed |\n|---|---|\n| 0 | 1500.5 |\n| 1524 | 1490 |',
    '0, 1500.5\n1524, 1490',
    'The profile of May\n2\n0,0 1500,5\n1524,0 1490,0',
    'Profile;;\n0;1500,5;\n1524;1490;',
  ])('%j', (text) => expect(read(text)).toEqual(clean));

  test('in any encoding, and with any line end', () => {
    const text = 'Côte, 5 °C\nDepth;Speed\n0;1500,5\n1524;1490\n';
    const files = [
      Buffer.from(`\ufeff${text}`.replaceAll('\n', '\r\n')),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      Buffer.from(text.replaceAll('\n', '\r'), 'latin1'),
    ];
    for (const bytes of files) {
      expect(rowsOf(readColumns(save('a.csv', bytes), request))).toEqual(clean);
    }
  });

  test('in any locale, unless it is refused as ambiguous', () => {
    const number = fc.integer({ min: -3e8, max: 3e8 }).map((whole) => whole / 100);
    const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE', 'en-IN');
    const rows = fc.array(fc.tuple(number, number), { minLength: 1, maxLength: 4 });
    const separator = fc.constantFrom(',', ';', '\t');
    const property = fc.property(rows, locale, separator, (table, name, mark) => {
      const cell = (value) => `"${value.toLocaleString(name, { minimumFractionDigits: 2 })}"`;
      const lines = [['depth', 'speed'], ...table.map((row) => row.map(cell))];
      expect(read(lines.map((line) => line.join(mark)).join('\n'))).toEqual(table);
    });
    fc.assert(property, { seed: 5, numRuns: 200 });
  });
});

test('a row keeps its line, and a gap is NaN only on request', () => {
  const table = parseColumns('Title\n\ndepth,speed\n0,NaN\n\n# note\n5,\n9,1', 'a.csv', request);
  expect([0, 1, 2].map((row) => table.place(row))).toEqual(
    [4, 7, 8].map((line) => `a.csv, line ${line}`),
  );
  expect(table.values('speed', { gaps: [] })).toEqual([NaN, NaN, 1]);
});

test.each([
  ['', /a.csv: the file is empty/],
  ['depth,speed\n', /line 1: no table of numbers/],
  ['depth,speed\n0,1500\n5,15OO', /line 3: the speed is "15OO", which is not a number/],
  ['depth,speed\n0,15OO\n5,1500', /line 2: the speed is "15OO"/],
  ['0,15OO\n5,1500', /line 1: "0,15OO" is neither a row/],
  ['depth,speed\n0,1500\n#N/A,1490', /line 3: the depth is "#N\/A"/],
  ['depth,speed\n0,1500\n5,', /line 3: the speed is missing/],
  ['depth,speed\n0,1500\n5,1e999', /line 3: the speed is "1e999"/],
  ['depth,speed\n0,1500,5', /line 2: .* has 3 cells.*decimal point/],
  ['depth q speed\n0 1 1500\n5 1490', /line 3: .* has 2 cells/],
  ['depth;speed\n0;1.500', /line 2: the speed "1.500" may be 1.5 or 1500/],
  ['depth\tspeed\n1,250\t1500', /may be 1250 or 1.25/],
  ['depth (furlongs),speed\n0,1500', /line 1: .*"furlongs".*m, km/],
  ['depth,speed,range_miles\n0,1500,1', /"miles"/],
  ['depth,speed (m)\n0,1500', /gives the speed in "m"/],
  ['depth,Depth,speed\n0,0,1500', /both "depth" and "Depth"/],
  ['range,speed\n0,1500', /no depth among the columns "range", "speed"/],
  ['Tiefe;Schall\n0;1500', /line 1: "Tiefe;Schall".*as depth, speed/],
  ['# depth is in feet\n0,1500', /line 1: .*unit in brackets/],
  ['0,10,20\n1500,1490,1480', /transposed: it has 2 rows of 3/],
  ['depth,0,10\nspeed,1500,1490', /transposed/],
  ['0,1,1500', /3 columns, and no header/],
])('%j is refused', (text, message) => expect(refusal(() => read(text))).toMatch(message));
