import { describe, expect, it } from 'vitest';
import { refusal } from '../files.fixture.ts';
import { looksLikeRam, parseRam, ramGrid } from '../index.ts';

const head = `Shelf, 75 Hz
75.0 20.5 30.0       freq zs zr
5000.0 25.0 4        rmax dr ndr
400.0 0.5 2 150.0    zmax dz ndz zmplt
1500.0 6 1 0.0       c0 np ns rs
`;
const bathymetry = '0.0 100.0\n4000.0 140.0\n-1 -1\n';
const water = '0.0 1510.0\n100.0 1490.5\n-1 -1\n';
const bottom = '0.0 1650.0\n-1 -1\n0.0 1.8\n-1 -1\n300.0 0.4\n400.0 10.0\n-1 -1\n';
const text = head + bathymetry + water + bottom;
const later = `2500.0\n${water}${bottom}`;

const parse = (written) => parseRam(written, 'ram.in');
/** All that the file says, apart from where. */
const meaning = (written) =>
  JSON.stringify(parse(written), (key, value) => (/^(lines?|title)$/.test(key) ? 0 : value));

describe('a RAM file', () => {
  it('gives each value with its line', () => {
    const { title, header, bathymetry: seabed, blocks, warnings } = parse(text + later);
    expect(title).toBe('Shelf, 75 Hz');
    expect(header).toMatchObject({ zs: { value: 20.5, line: 2 }, zmplt: { value: 150, line: 4 } });
    expect(seabed.rows.flat()).toEqual([0, 100, 4000, 140]);
    expect(blocks[1].range).toEqual({ value: 2500, line: 19 });
    expect(blocks[1].density).toEqual({ rows: [[0, 1.8]], lines: [25] });
    expect(warnings).toEqual([]);
  });

  it.each([
    ['blank rows', (clean) => `\n${clean.replaceAll('\n', '\n\n')}`],
    ['comments', (clean) => clean.replaceAll('-1 -1\n', '-1 -1! end\n# 1 2\nnext list\n')],
    ['commas', (clean) => clean.replaceAll(/(\d) (?=[-\d])/g, '$1,')],
    ['decimal commas', (clean) => clean.replaceAll('.', ',')],
    ['semicolons', (clean) => clean.replaceAll('.', ',').replaceAll(/ +/g, ';')],
    ['a real count', (clean) => clean.replace(' 6 1 ', ' 6.0 1. ')],
    ['other ends', (clean) => clean.replace('-1 -1', '-1 /').replace('-1 -1', '-9 0')],
    ['a value on each line', (clean) => clean.replace('4000.0 140.0\n-1 -1', '4000\n140\n-1\n-1')],
    ['words at the end', (clean) => `${clean}end of the file`],
  ])('means the same with %s', (_, change) => {
    expect(meaning(change(text + later))).toBe(meaning(text + later));
  });

  it('does not read the blocks beyond rmax', () => {
    expect(parse(`${text}5000\n0 broken`)).toMatchObject({ unread: { value: 5000, line: 19 } });
  });

  it.each([
    ['1490.5\n-1 -1', '1490.5\n-1', /line 11: a lone -1 .* Write "-1 -1"/],
    ['10.0\n-1 -1\n', '10.0\n-1\n2500\n', /line 18: a lone -1/],
    ['10.0\n-1 -1\n', '10.0\n', /line 17: the file ends where .* "-1 -1"/],
    ['20.5', '420', /line 2: the source depth zs is 420 m, .* zmax = 400 m \(line 4\)/],
    ['20.5', '-20', /line 2: zs is -20.*positive down/],
    ['1.8', '1800', /line 14: .* kg\/m³\. Give it in g\/cm³: 1\.8\./],
    ['1.8', '1,8', /line 14: the comma in "1,8"/],
    ['0.0 1510.0\n100.0', '100.0 1510.0\n0.0', /line 10: .* depth 0 m follows 100 m/],
    [water, '1510 0\n1490 100\n-1 -1\n', /line 9: .* columns are not swapped/],
    [bathymetry, '100 0\n140 4000\n-1 -1\n', /line 6: .* columns are not swapped/],
    [bathymetry, '0 2000 4000\n100 120 140\n-1 -1\n', /line 6: .* written across/],
    ['1510.0\n', '1510.0 ', /line 9: 4 numbers stand where RAM reads one pair/],
    ['4000.0 140.0', '4 000 140', /line 7: 3 numbers/],
    ['140.0\n-1 -1', '140.0', /line 8: .* range 0 m follows 4000 m.*"-1 -1"/],
    ['25.0 4', '25.0 4.5', /line 3: ndr is 4.5\. Give a whole number/],
    ['2 150.0 ', '2 ', /line 4: .* 3 of the 4 values due \(zmax, dz, ndz, zmplt\)/],
    ['Shelf, 75 Hz\n', '', /line 1: .* for its title/],
    [bottom, bottom + water + bottom, /line 19: .* Begin each later block with its range/],
    [bottom, bottom + later + later.replace('2500', '900'), /line 30: .* rising range/],
  ])('with %j as %j is refused', (from, to, message) => {
    expect(refusal(() => parse(text.replace(from, to)))).toMatch(message);
  });

  it('is refused wherever it is cut, unless a whole block ends there', () => {
    const whole = text + later;
    const read = [...whole].flatMap((_, length) => {
      try {
        return [[length, parse(whole.slice(0, length)).blocks.length]];
      } catch {
        return [];
      }
    });
    expect(read).toEqual([
      [text.length - 1, 1],
      [text.length, 1],
      [whole.length - 1, 2],
    ]);
  });

  it('warns of ranges in km', () => {
    expect(parse(text.replace('4000.0', '4')).warnings.join()).toMatch(/line 7: .* not km/);
  });

  it('is told from a pipeline by its content', () => {
    expect([text, 'environment:\n  bathymetry:\n  - [0, 1]\n'].map(looksLikeRam)).toEqual([
      true,
      false,
    ]);
  });
});

describe("RAM's relatives", () => {
  const one = (value) => `0 ${value}\n-1 -1\n`;
  const elastic = water + [1700, 800, 1.5, 0.5, 0.5].map(one).join('');
  const lossyWater = water + one(0.001) + bottom;
  it.each([
    ['RAMSurf', one(0) + bathymetry, water + bottom],
    ['RAMS', bathymetry, elastic],
    ['variant of RAMGeo', bathymetry, lossyWater],
  ])('%s is refused by name, with or without later blocks', (name, first, block) => {
    for (const rest of ['', `1000\n${block}2000\n${block}`]) {
      expect(refusal(() => parse(head + first + block + rest))).toContain(`this is a ${name} `);
    }
  });
});

// The counts are those in the files that RAM 1.5 wrote.
it.each([
  ['10000 10 10', '600 0.25 10 150', 100, 59, 2.25],
  ['1003 10 3', '600 0.1 3 150.05', 33, 500, 0.2],
  ['1000 7.324219 47', '300 0.244141 14 111.107338', 2, 32, 3.173833],
  ['500 10 1', '400 2 1 301', 50, 150, 0],
  ['50 10 9', '400 2 9 5', 0, 0, 16],
])('tl.grid for %s and %s', (ranges, depths, rangeCount, depthCount, firstDepth) => {
  const { header } = parse(
    text.replace('5000.0 25.0 4', ranges).replace('400.0 0.5 2 150.0', depths),
  );
  expect(ramGrid(header, header.rmax.value)).toMatchObject({ rangeCount, depthCount, firstDepth });
});
