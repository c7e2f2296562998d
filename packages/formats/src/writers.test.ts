import { readFileSync } from 'node:fs';
import { columnValues, describeTable, gridTable, type Axis } from '@paraxial/core';
import { tableFromIPC } from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allSamples, axis, numberedTable, refusal, scratchFolder } from './files.fixture.ts';
import { findWriter, inspectFile, openTraces, readArray, writableExtensions } from './index.ts';

const { write } = scratchFolder();
const columns = [{ name: 'amplitude', unit: '' }];
const tracesOf = (samples: number, traces: number) =>
  Array.from(
    { length: samples * traces },
    (_, index) => (index % samples) + Math.floor(index / samples) / 1024,
  );

describe('findWriter', () => {
  it('goes by the extension, in any letter case', () => {
    expect(writableExtensions).toEqual([
      '.sgy',
      '.segy',
      '.su',
      '.rsf',
      '.npy',
      '.arrow',
      '.parquet',
      '.csv',
      '.nc',
      '.geojson',
      '.line',
      '.grid',
    ]);
    expect(findWriter('a.b/Image.SEGY')).toBe(findWriter('image.sgy'));
    expect(findWriter('image.rsf')!.fileNames('image.rsf')).toEqual(['image.rsf']);
    expect(findWriter('image.npy.txt')).toBeUndefined();
  });
});

describe.each(['sgy', 'su'])('.%s output', (extension) => {
  const name = `result.${extension}`;
  const check = (...axes: Axis[]) => findWriter(name)!.check({ title: '', axes, columns }, name);

  it('keeps the values and both axes', async () => {
    const count = fc.integer({ min: 1, max: 60 });
    const depths = fc.tuple(
      fc.constant('z'),
      count,
      fc.constantFrom(0.25, 10 / 3, 12.5, 32.767, 50, 100, 250.5),
      fc.constantFrom(0, -37.5, 1012.5, 40_000),
    );
    const times = fc.tuple(
      fc.constant('t'),
      count,
      fc.constantFrom(62.5e-6, 0.002, 1 / 300, 0.04, 0.1),
      fc.constantFrom(0, -0.1, 0.0125, 40),
    );
    const positions = fc.tuple(
      fc.constant('x'),
      fc.integer({ min: 2, max: 40 }),
      fc.constantFrom(0.125, 6.25, 12.5, 25),
      fc.constantFrom(0, -500.5, 612_345.25),
    );
    const property = fc.asyncProperty(fc.oneof(depths, times), positions, async (down, along) => {
      const [vertical, lateral] = [axis(...down), axis(...along)];
      const file = openTraces(await write(name, numberedTable(vertical, lateral)));
      const { delays, coordinates } = file.headers();
      const perSecond = vertical.name === 'z' ? 1000 : 1;
      expect(allSamples(file)).toEqual(tracesOf(vertical.count, lateral.count));
      expect((perSecond * file.sampleInterval!) / vertical.step).toBeCloseTo(1, 6);
      expect(perSecond * delays.at(-1)!).toBeCloseTo(vertical.origin, 9);
      expect([...coordinates!.east]).toEqual(
        Array.from(coordinates!.east, (_, trace) => lateral.origin + trace * lateral.step),
      );
      expect(file.warnings).toEqual([]);
    });
    await fc.assert(property, { seed: 5, numRuns: 200 });
  });

  it('puts a rotated line on the map, to the centimetre', async () => {
    const mapFrame = { east: 612_000, north: 6_070_000, bearing: 30 };
    const table = numberedTable(axis('z', 2, 5), axis('x', 50, 12.5, 100), { mapFrame });
    const { east, north } = openTraces(await write(name, table)).headers().coordinates!;
    expect([east[0], north[0]]).toEqual([612_050, 6_070_086.6]);
    expect([east[49], north[49]]).toEqual([612_356.25, 6_070_617.04]);
  });

  it('holds more than 65,535 traces', async () => {
    const file = openTraces(
      await write(name, numberedTable(axis('t', 1, 0.004), axis('x', 66_000, 5))),
    );
    expect(file.headers().coordinates!.east.at(-1)).toBe(329_995);
    expect(allSamples(file).at(-1)).toBe(65_999 / 1024);
  });

  it('refuses what it cannot hold', () => {
    const [z, y, x] = ['z', 'y', 'x'].map((axisName) => axis(axisName, 5, 10));
    expect(refusal(() => check(z, x, y))).toMatch(
      /^result.*has 3 \(z in m, x in m, y in m\).*\.npy/,
    );
    expect(refusal(() => check({ ...z, unit: 'Hz' }, x))).toMatch(/z in Hz/);
    expect(refusal(() => check(z, axis('x', 5, 0.001, 6e6)))).toMatch(/0.001 m apart/);
  });
});

describe('long traces and odd origins', () => {
  const long = (samples: number) => numberedTable(axis('t', samples, 0.001), axis('x', 2, 10));

  it.each([
    [32_767, '1.0'],
    [40_000, '2.0'],
    [70_000, '2.0'],
  ])('SEG-Y holds %i samples in revision %s', async (samples, revision) => {
    const summary = inspectFile(await write('long.sgy', long(samples)));
    expect(summary).toMatchObject({
      samples,
      traces: 2,
      revision,
      sampleInterval: 0.001,
      warnings: [],
    });
  });

  it('SU holds 65,535 samples and no more', async () => {
    expect(openTraces(await write('long.su', long(65_535))).samples).toBe(65_535);
    const check = () => findWriter('a.su')!.check(describeTable(long(65_536)), 'a.su');
    expect(refusal(check)).toMatch(/up to 65535 samples, but the result has 65536 along t/);
  });

  it('SEG-Y refuses an origin that its delay cannot express', () => {
    const axes = [axis('z', 5, 2.5, 5012.5), axis('x', 5, 10)];
    const check = () => findWriter('a.sgy')!.check({ title: '', axes, columns }, 'a.sgy');
    expect(refusal(check)).toMatch(/first sample at 5012.5 m/);
  });
});

describe("users' text", () => {
  const title = `Côte 🌊 "A"\n\f\f\x04 n1=99 in="x" ${'very long '.repeat(500)}`;
  const table = numberedTable(axis('z', 3, 12.5), axis('x', 4, 25, 100), { title });

  it('stays on its cards in a SEG-Y header, which states the axes', async () => {
    const cards = (inspectFile(await write('a.sgy', table)).textHeader as string).split('\n');
    expect(cards.map((card) => Number(card.slice(1, 3)))).toEqual(
      cards.map((_, index) => index + 1),
    );
    expect(cards[1]).toContain('Title: Côte ? "A"');
    expect(cards).toContain('C 7 Samples: 3 along z, from 0 m in steps of 12.5 m');
    expect(cards.slice(38)).toEqual(['C39 SEG Y REV1', 'C40 END TEXTUAL HEADER']);
  });

  it('stays in its quotes in an RSF header, which has depth along n1', async () => {
    const path = await write('a.rsf', table);
    const array = readArray(path);
    expect(array.axes).toEqual([axis('x', 4, 25, 100), axis('z', 3, 12.5)]);
    expect([...array.values]).toEqual(tracesOf(3, 4));
    const lines = readFileSync(path, 'latin1').split('\n\f\f\x04')[0].split('\n');
    expect(lines.filter((line) => line.length > 1000 || line.split('"').length % 2 === 0)).toEqual(
      [],
    );
  });
});

describe('other output', () => {
  const description = {
    title: 'Field',
    axes: [axis('t', 4, 0.1, -0.3), axis('x', 2, 12.5, 5000)],
    columns: [
      { name: 'tl', unit: 'dB' },
      { name: '=a,"b"', unit: '' },
    ],
    mapFrame: { east: 1, north: 2, bearing: 3 },
  };
  const first = Float32Array.of(0.1, -2, 1e-10, 16777216, 1 / 3, NaN, 0, 3.4e38);
  const second = Float64Array.of(1 / 3, 1, 2, 3, 4, 5, 6, 7);
  const table = gridTable(description, [first, second]);

  it('CSV has a row for each node, and headings that stay text', async () => {
    expect(readFileSync(await write('a.csv', table), 'utf8').split('\n')).toEqual([
      't_s,x_m,tl_db,"\'=a,""b"""',
      '-0.3,5000,0.1,0.3333333333333333',
      '-0.3,5012.5,-2,1',
      '-0.2,5000,1e-10,2',
      '-0.2,5012.5,16777216,3',
      '-0.1,5000,0.33333334,4',
      '-0.1,5012.5,NaN,5',
      '0,5000,0,6',
      '0,5012.5,3.4e+38,7',
      '',
    ]);
  });

  it('CSV comes in pieces that lose no row', async () => {
    const large = numberedTable(axis('z', 200, 5), axis('x', 200, 5));
    const pieces = [...(await findWriter('a.csv')!.encode(large, 'a.csv'))[0]];
    const rows = Buffer.concat(pieces).toString().trimEnd().split('\n').slice(1);
    expect(pieces.length).toBeGreaterThan(1);
    expect(Float32Array.from(rows, (row) => Number(row.split(',')[2]))).toEqual(
      columnValues(large),
    );
  });

  it('Arrow keeps every column and the description', async () => {
    const stored = tableFromIPC(readFileSync(await write('a.arrow', table)));
    expect(describeTable(stored)).toEqual(description);
    expect([columnValues(stored, 0), columnValues(stored, 1)]).toEqual([first, second]);
  });

  it('NPY takes the first column, as float32', async () => {
    const array = readArray(await write('a.npy', gridTable(description, [second, first])));
    expect(array.axes).toEqual([{ count: 4 }, { count: 2 }]);
    expect(array.values).toEqual(Float32Array.from(second));
  });

  it('RSF orders a cube z, x, y from the fastest', async () => {
    const axes = [axis('z', 2, 1), axis('y', 2, 1), axis('x', 3, 1)];
    const values = Float32Array.from({ length: 12 }, (_, index) => index);
    const array = readArray(
      await write('cube.rsf', gridTable({ title: '', axes, columns }, [values])),
    );
    expect(array.axes.map(({ name }) => name)).toEqual(['y', 'x', 'z']);
    expect([...array.values]).toEqual([0, 6, 1, 7, 2, 8, 3, 9, 4, 10, 5, 11]);
  });
});
