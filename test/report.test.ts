import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gridTable } from '@paraxial/core';
import { reportPage } from '@paraxial/report';
import { afterAll, describe, expect, it } from 'vitest';
import { numberIn, openPage, startBrowser } from './support/browser.ts';
import { readNpy, scratchFolders } from './support/files.ts';
import { sand } from './support/ocean.ts';
import { paraxial, root } from './support/product.ts';
import { follow } from './manual/follow.ts';

const newFolder = scratchFolders();
const [browser, tutorial] = await Promise.all([
  startBrowser(),
  follow('docs/seeing.md', newFolder()),
]);
afterAll(() => browser.close());

const { cwd } = tutorial;
const asset = (name) => readFileSync(join(root, 'dist/assets', name), 'utf8');
const axis = (name, count, step, unit = 'm', origin = 0) => ({ name, count, step, origin, unit });

/** Each column is a function of the coordinates. */
function tableOf(axes, columns, more = {}) {
  const length = axes.reduce((all, { count }) => all * count, 1);
  const place = axes.map(() => 0);
  const filled = (valueAt) =>
    new Float32Array(length).map((_, row) => {
      for (let at = axes.length - 1, rest = row; at >= 0; at--) {
        const { count, origin, step, nodes } = axes[at];
        place[at] = nodes ? nodes[rest % count] : origin + step * (rest % count);
        rest = Math.floor(rest / count);
      }
      return valueAt(...place);
    });
  const quantities = Object.keys(columns).map((name) => ({
    name,
    unit: name === 'tl' ? 'dB' : '',
  }));
  return gridTable(
    { title: 'Made up', axes, columns: quantities, ...more },
    Object.values(columns).map(filled),
  );
}

async function pageOf(report) {
  const path = join(newFolder(), 'page.html');
  const assets = { script: asset('report.js'), style: asset('report.css') };
  writeFileSync(path, reportPage({ title: 'Test', ...report }, assets));
  return { path, ...(await openPage(browser, path)) };
}

/** A SEG-Y file of 80 IEEE samples a trace, at x = 0, 10, … */
const sampleIn = (run, x, z) =>
  readFileSync(join(cwd, run, 'image.sgy')).readFloatBE(3600 + (x / 10) * 560 + 240 + (4 * z) / 10);

it('the manual page runs as written', () => {
  expect(statSync(join(cwd, 'section.sgy.png')).size).toBeGreaterThan(5000);
});

describe("a migration's report", async () => {
  const { page, figure, troubles } = await openPage(browser, join(cwd, 'runs/pspi/report.html'));
  const image = figure();

  it('gives the value and the velocity under the cursor', async () => {
    const read = await image.read(352, 498);
    expect(read).toMatchObject({ x: '350 m', z: '500 m', velocity: `${1800 + 400 + 140} m/s` });
    expect(numberIn(read.Amplitude) / sampleIn('runs/pspi', 350, 500)).toBeCloseTo(1, 5);
  });

  it('changes its colours with the gain, the map and the velocity', async () => {
    const [peak] = await image.colourAt(350, 500);
    await image.slide('Gain', -12);
    const [weaker] = await image.colourAt(350, 500);
    expect([peak < 40, weaker > peak + 50, weaker < 128]).toEqual([true, true, true]);
    await image.choose('Colours', 'Blue to red');
    const [red, , blue] = await image.colourAt(350, 500);
    expect(red).toBeGreaterThan(blue + 30);
    await image.slide('Velocity', 100);
    const [slow, fast] = [await image.colourAt(20, 20), await image.colourAt(1170, 770)];
    expect([slow[2] > slow[0] + 100, fast[0] > fast[2] + 100]).toEqual([true, true]);
  });

  it('zooms about the cursor, pans and resets', async () => {
    const width = ({ across }) => across.high - across.low;
    const whole = await image.frame();
    await image.point(300, 500);
    await page.keyboard.down('Control');
    await page.mouse.wheel(0, -60);
    await page.mouse.wheel(0, -60);
    await page.keyboard.up('Control');
    await expect.poll(async () => width(await image.frame())).toBeCloseTo(600, 3);
    const { low } = (await image.frame()).across;
    expect(Math.abs(low - 147.5)).toBeLessThan(2);
    await image.point(500, 500);
    await page.mouse.down();
    await image.point(400, 500);
    await page.mouse.up();
    expect(Math.abs((await image.frame()).across.low - low - 100)).toBeLessThan(2);
    await image.press('Reset');
    expect(await image.frame()).toEqual(whole);
  });

  it('shows its pipeline, and may ask the network for nothing', async () => {
    expect(await page.locator('pre').textContent()).toMatch(/propagator:\n {2}use: pspi/);
    expect(troubles).toEqual([]);
    const policy = await page.locator('meta[http-equiv]').getAttribute('content');
    expect(policy).toMatch(/^default-src 'none'; script-src 'sha256-/);
    await page.addScriptTag({ content: 'window.hasRun = true' }).catch(() => {});
    expect(await page.evaluate('window.hasRun')).toBeUndefined();
  });

  it('has the same bytes on any number of threads', async () => {
    await paraxial(['run', 'migrate.yaml', '--workers', '1', '--out', 'alone'], { cwd });
    const [one, other] = ['alone', 'runs/pspi'].map((run) =>
      readFileSync(join(cwd, run, 'report.html')),
    );
    expect(one.equals(other)).toBe(true);
  });
});

it('a plot puts traces at their times and positions', async () => {
  const { values } = readNpy(join(cwd, 'section.npy'));
  const read = await (await openPage(browser, join(cwd, 'section.html'))).figure().read(600, 0.36);
  expect(read).toMatchObject({ t: '0.36 s', x: '600 m' });
  expect(numberIn(read.Amplitude) / values[90 * 120 + 60]).toBeCloseTo(1, 5);
});

it('a comparison wipes between two runs, and shows their difference', async () => {
  const { page, figure, troubles } = await openPage(browser, join(cwd, 'compare.html'));
  const read = await figure().read(350, 500);
  const [first, second] = ['pspi', 'split-step'].map((run) => sampleIn(`runs/${run}`, 350, 500));
  expect(numberIn(read['propagator=pspi']) / first).toBeCloseTo(1, 5);
  expect(numberIn(read.difference) / (second - first)).toBeCloseTo(1, 4);
  expect(await page.locator('tbody tr').count()).toBe(2);
  expect(troubles).toEqual([]);

  const axes = [axis('z', 10, 10), axis('x', 20, 10)];
  const tables = [1, -1].map((sign) => tableOf(axes, { amplitude: () => sign }));
  const made = await pageOf({ runs: ['black', 'white'], results: [tables] });
  const wipe = made.figure();
  const shades = async () => [(await wipe.colourAt(50, 70))[0], (await wipe.colourAt(140, 70))[0]];
  expect(await shades()).toEqual([0, 255]);
  await wipe.point(95, 70);
  await made.page.mouse.down();
  await wipe.point(170, 70);
  await made.page.mouse.up();
  expect(await shades()).toEqual([0, 0]);
  await wipe.choose('Show', 'Difference');
  const [red, , blue] = await wipe.colourAt(50, 70);
  expect(blue).toBeGreaterThan(red + 50);
});

it('markup in names, titles and warnings stays text', async () => {
  const folder = newFolder();
  const name = `<img src=x onerror=alert(1)>"&amp;<!--<script>.yaml`;
  const pipeline = {
    environment: {
      use: 'ocean',
      range: 1000,
      bathymetry: 100,
      water: { speed: 1500 },
      halfspace: sand,
    },
    starter: { use: 'self-starter', depth: 36, frequency: 50 },
    propagator: 'split-step-pade',
    imager: { use: 'transmission-loss', depth: [70, 46], range: [600, 800, 1000], field: true },
    output: ['</script><b>.HTML', 'tl.csv'],
  };
  writeFileSync(join(folder, name), JSON.stringify(pipeline));
  expect(await paraxial(['run', name], { cwd: folder })).toMatchObject({ status: 0 });
  const { page, figure, troubles } = await openPage(browser, join(folder, '</script><b>.HTML'));
  expect([await page.title(), await page.locator('h1').textContent()]).toEqual([name, name]);
  expect(await page.locator('pre').textContent()).toContain('</script><b>.HTML');
  const [, loss] = /^800,46,(.*)/m.exec(readFileSync(join(folder, 'tl.csv'), 'utf8'));
  const read = await figure(0).read(800);
  expect([read.range, numberIn(read['depth 46 m'])]).toEqual(['800 m', expect.closeTo(+loss, 3)]);
  expect(await figure(1).colourAt(500, 100)).toSatisfy((colour) => Math.min(...colour) > 150);

  const text = '</script></title><img src=x onerror=alert(1)>\u2028';
  const table = tableOf([axis(text, 3, 1, text)], { [text]: () => 1 }, { title: text });
  const other = await pageOf({
    title: text,
    warnings: [text],
    runs: [text, `${text}!`],
    results: [[table, table]],
  });
  expect(await other.page.locator('.warnings li').textContent()).toBe(text);
  expect(await other.figure().read(1)).toHaveProperty([`${text}!`], '1');
  expect([await other.page.locator('img').count(), ...troubles, ...other.troubles]).toEqual([0]);
});

describe('results of every shape', async () => {
  const shot = (label, x, count) => ({
    label,
    source: { x, y: 0, depth: 0 },
    receivers: { x: [...Array(count).keys()].map((at) => x + 25 * at), y: [], depth: [] },
  });
  const parameter = { ...axis('parameter', 2, 1, ''), labels: ['speed', 'density'] };
  const wave = (part) => (range) => part(range / 100) / range;
  const { page, figure, troubles } = await pageOf({
    results: [
      tableOf([axis('z', 9, 10), axis('y', 8, 20), axis('x', 10, 5)], {
        amplitude: (z, y, x) => 1e4 * z + 100 * y + x,
      }),
      tableOf([axis('z', 9, 10), axis('x', 7, 100), axis('angle', 9, 5, 'deg', -20)], {
        amplitude: (z, x, angle) => z + x * angle,
      }),
      tableOf(
        [axis('t', 20, 0.1, 's'), axis('trace', 18, 1, '', 1)],
        { amplitude: (_, trace) => trace },
        { shots: [shot(7, 100, 10), shot(3, 500, 8)] },
      ),
      tableOf([axis('range', 50, 100, 'm', 100), axis('depth', 1, 1, 'm', 30)], {
        re: wave(Math.cos),
        im: wave(Math.sin),
      }),
      tableOf([axis('iteration', 5, 1, '')], {
        evaluations: (at) => 2 * at,
        cost: (at) => 10 ** -at,
      }),
      tableOf([axis('y', 9, 10), axis('x', 9, 10)], {
        tl: (y) => 40 + y / 2,
        seabed_depth: (_, x) => x - 15,
      }),
      tableOf([parameter], { value: (at) => [1600, 1.5][at] }),
    ].map((table) => [table]),
  });

  it('a cube is sliced along each axis, with north up in its plan', async () => {
    const cube = figure(0);
    await cube.slide('Distance y', 2);
    expect(await cube.read(15, 30)).toMatchObject({ y: '40 m', Amplitude: '304015' });
    await cube.choose('View', 'Image of x and y');
    await cube.slide('Depth', 5);
    expect(await cube.read(15, 120)).toMatchObject({ z: '50 m', Amplitude: '512015' });
    expect((await cube.frame()).down).toMatchObject({ low: 150, high: -10 });
  });

  it('gathers and shots each have a slider', async () => {
    await figure(1).slide('Distance x', 2);
    expect(await figure(1).read(-15, 30)).toMatchObject({ angle: '−15 deg', Amplitude: '−2970' });
    await figure(2).slide('Shot', 1);
    const third = { shot: '3', Amplitude: '13', 'source x': '500 m', 'receiver x': '550 m' };
    expect(await figure(2).read(3, 1)).toMatchObject(third);
    expect(await figure(2).read(10, 1)).toMatchObject({ Amplitude: 'none' });
  });

  it('pressure gives its loss and its phase', async () => {
    const phase = `${(10 * (180 / Math.PI) - 720).toFixed(3).replace('-', '−')} deg`;
    expect(await figure(3).read(1000)).toMatchObject({ Loss: '60 dB', Phase: phase });
  });

  it('a cost falls on a logarithmic scale', async () => {
    expect((await figure(4).frame()).down.logarithmic).toBe(true);
    expect(await figure(4).read(3)).toMatchObject({ Cost: '0.001', Evaluations: '6' });
  });

  it('a map shows land, and named values make a table', async () => {
    expect(await figure(5).colourAt(5, 60)).toEqual([205, 190, 150]);
    expect(await figure(5).read(50, 60)).toMatchObject({ Loss: '70 dB', 'Seabed depth': '35' });
    expect(await page.locator('td').allTextContents()).toEqual(['speed', '1600', 'density', '1.5']);
    expect(troubles).toEqual([]);
  });
});

it('a large result and its medium are thinned to under 20 MB, and the page says so', async () => {
  const [march, x] = [axis('z', 2000, 1), axis('x', 2400, 1)];
  const slab = (first, count) =>
    tableOf([{ ...march, origin: first, count }, x], { speed: (z) => 1500 + z });
  const { path, page, figure } = await pageOf({
    results: [[tableOf([march, x], { amplitude: (z, at) => 100 * z + at })]],
    medium: { grid: { march, lateral: [x] }, slab },
  });
  expect(statSync(path).size).toBeLessThan(20e6);
  expect(await page.locator('.note').textContent()).toContain('one node in 2 along x');
  const read = Object.values(await figure().read(1000, 700)).map(numberIn);
  const [z, across, amplitude, velocity] = read;
  expect([across % 2, amplitude]).toEqual([0, 100 * z + across]);
  expect(Math.abs(velocity - 1500 - z)).toBeLessThan(2);
});
