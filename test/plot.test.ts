import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { plotFile } from '@paraxial/runtime/seeing';
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { scratchFolders, writeSu } from './support/files.ts';
import { paraxial, root } from './support/product.ts';

const newFolder = scratchFolders();
const installation = { assets: { font: join(root, 'dist/assets/DejaVuSans.ttf') } };

async function picture(file, request = {}) {
  const { path, warnings } = await plotFile(
    { file, out: join(newFolder(), 'plot.png'), ...request },
    installation,
  );
  const { width, height, data } = PNG.sync.read(readFileSync(path));
  const colourAt = (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
  return { width, height, colourAt, warnings };
}

function file(name, content) {
  const path = join(newFolder(), name);
  writeFileSync(path, content);
  return path;
}

const brightness = (colour) => colour[0] + colour[1] + colour[2];

it('a map has north up, and a field has depth down with loud bright', async () => {
  const rows = (heading, valueAt) => [
    heading,
    ...Array.from({ length: 64 }, (_, at) =>
      [at >> 3, at & 7].map((node) => 1000 * (node + 1)),
    ).map(([one, other]) => `${one},${other},${valueAt(other)}`),
  ];
  const map = await picture(
    file('map.csv', rows('x_m,y_m,depth_m', (y) => 100 + y / 10).join('\n')),
  );
  const field = await picture(
    file('field.csv', rows('range_m,depth_m,tl_db', (depth) => 50 + depth / 200).join('\n')),
  );
  for (const { colourAt, height } of [map, field])
    expect(brightness(colourAt(400, 80))).toBeGreaterThan(
      brightness(colourAt(400, height - 90)) + 150,
    );
});

it('a profile runs down the picture, with its speed to the right', async () => {
  const { colourAt } = await picture(file('profile.csv', 'depth_m,speed_m_s\n0,1500\n100,1520\n'));
  const curveIn = (row) =>
    [...Array(1100).keys()].findIndex((x) => colourAt(x, row)[2] > colourAt(x, row)[0] + 100);
  expect([curveIn(90) < 200, Math.abs(curveIn(360) - 580) < 4, curveIn(630) > 950]).toEqual([
    true,
    true,
    true,
  ]);
});

it.each([
  ['a RAM file', () => join(root, 'pipelines/ram-file/ram.in')],
  ['an ESRI grid', () => join(root, 'pipelines/seamount/seabed.asc')],
  ['velocity picks', () => join(root, 'pipelines/time-migration/picks.csv')],
  [
    'a cast',
    () => file('cast.csv', 'depth_m,temperature_c,salinity_psu\n1,15,35\n20,12,35\n50,9,35\n'),
  ],
  ['one value', () => file('one.csv', 'range_m,tl_db\n100,40\n')],
  ['nothing but gaps', () => file('gaps.csv', 'range_m,tl_db\n100,NaN\n200,NaN\n')],
  [
    'estimates',
    () => file('estimate.csv', 'parameter,value,std\na.speed,1600,2\na.density,1.5,0.1\n'),
  ],
  ['named values', () => file('named.csv', 'coefficient,value\na,0.5\nb,0.25\n')],
  [
    'four axes',
    () =>
      file(
        'four.bin',
        new Float32Array(8 ** 4).map((_, at) => at),
      ),
    { axes: '[{count: 8}, {count: 8}, {count: 8}, {count: 8}]' },
  ],
])('draws %s', async (_, path, request) => {
  const { width, height, colourAt } = await picture(path(), request);
  const shades = new Set(
    Array.from({ length: (width * height) / 11 }, (__, at) =>
      brightness(colourAt((11 * at) % width, Math.floor((11 * at) / width))),
    ),
  );
  expect(shades.size).toBeGreaterThan(10);
});

it('traces with no positions are numbered, with a warning', async () => {
  const path = join(newFolder(), 'bare.su');
  writeSu(
    path,
    Array.from({ length: 9 }, () => ({ at: (time) => Math.sin(40 * time) })),
  );
  expect((await picture(path)).warnings).toEqual([
    expect.stringMatching(/in the order of the file/),
  ]);
});

it('never overwrites its input, under any name, and writes nothing when it fails', async () => {
  const cwd = newFolder();
  const table = 'range_m,tl_db\n1,2\n3,4\n';
  writeFileSync(join(cwd, 'table.html'), table);
  symlinkSync('table.html', join(cwd, 'link.png'));
  const refused = await paraxial(['plot', 'table.html', '--out', 'link.png'], { cwd });
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/would overwrite an input/),
  });
  expect([readFileSync(join(cwd, 'table.html'), 'utf8'), readdirSync(cwd).length]).toEqual([
    table,
    2,
  ]);

  const header = file('data.rsf', 'n1=2 data_format=native_float in=values.png');
  const out = join(header, '../values.png');
  writeFileSync(out, Float32Array.of(1, 2));
  await expect(picture(header, { out })).rejects.toThrow(/would overwrite an input/);
  await expect(picture(header, { out: join(cwd, 'plot.jpg') })).rejects.toThrow(
    /ends in .png or .html/,
  );
  await expect(picture(out, { axes: '[{ count: 2, stride: 1 }]' })).rejects.toThrow(
    /--axes, axis 1: .*stride/,
  );
  await expect(
    picture(file('words.txt', 'no numbers here'), { out: join(cwd, 'words.png') }),
  ).rejects.toThrow(/no table of numbers/);
  expect(existsSync(join(cwd, 'words.png'))).toBe(false);
});
