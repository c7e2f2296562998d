import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { pluginPage, pluginPagePath } from '../tools/plugin-page.js';
import { follow, followBlocks } from './manual/follow.ts';
import { pages, parsePage, readPage } from './manual/markdown.ts';
import { needs } from './manual/needs.ts';
import { linesRunElsewhere, stepsOf } from './manual/steps.ts';
import { readNpy, scratchFolders } from './support/files.ts';
import { isNear } from './support/inversion.ts';
import { rowsOf } from './support/ocean.ts';
import { paraxial, plan, root } from './support/product.ts';

const newFolder = scratchFolders();
const read = (path) => readFileSync(join(root, path), 'utf8');

/** The pages that a test follows by name, to assert what they lead to. */
const named = readdirSync(join(root, 'test'), { recursive: true })
  .filter((name) => name.endsWith('.test.ts'))
  .flatMap((name) => [...read(`test/${name}`).matchAll(/^[^/\n]*\bfollow\('([^']+)'/gm)])
  .map(([, page]) => page);

const steps = {};
for (const page of pages) steps[page] = stepsOf((await readPage(page)).blocks, needs[page]);

it('the plugin reference is up to date: `npm run docs` writes it', async () => {
  const plugins = JSON.parse((await paraxial(['plugins', '--json'])).stdout);
  expect(read(pluginPagePath)).toBe(await pluginPage(plugins));
});

it.each(pages.filter((page) => !named.includes(page) && steps[page].length > 0))(
  '%s runs as written',
  async (page) => {
    const done = await follow(page, newFolder());
    expect(done.steps.filter(({ left }) => left)).toEqual([]);
  },
);

it('no page runs twice, and the lists name only what is there', () => {
  expect(named).toEqual([...new Set(named)]);
  expect(pages).toEqual(expect.arrayContaining([...named, ...Object.keys(needs)]));
  expect(linesRunElsewhere.filter(([, file]) => !existsSync(join(root, file)))).toEqual([]);
});

it('the tutorial on shots leads to an image of the deepest reflector', async () => {
  const { cwd } = await follow('docs/prestack.md', newFolder());
  const { values } = readNpy(join(cwd, 'image.npy'));
  const below800 = Array.from({ length: 30 }, (_, level) => values[(80 + level) * 261 + 120]);
  expect(800 + 10 * below800.indexOf(Math.max(...below800))).toBe(950);
});

it('the tutorial on inversion leads to the seabed that made its data', async () => {
  const { cwd } = await follow('docs/inversion.md', newFolder());
  const values = rowsOf(join(cwd, 'estimate.csv')).map(([, value]) => value);
  expect(values).toSatisfy((found) => isNear(found, [1610, 1.8, 0.4], [0.1, 0.005, 0.005]));
});

it("the plugins' example of a described model has its layer and its salt", async () => {
  const done = await follow('docs/plugins.md', newFolder());
  const { job } = await plan(done.steps.find(({ text }) => text.includes('polygons:')).path);
  const speeds = job.medium.slab(0, 201).getChild('speed');
  expect([speeds.get(50 * 401 + 10), speeds.get(100 * 401 + 200)]).toEqual([1920, 4500]);
});

it('the first look at a section turns time into depth', async () => {
  const done = await follow('docs/pipelines.md', newFolder());
  const [image] = done.steps.find(({ text }) => text?.includes('layered-model')).results;
  const middle = image
    .getChildAt(0)
    .toArray()
    .filter((_, at) => at % 30 === 15);
  // In v = 1800 + 0.6z, a two-way time of 0.5 s is a depth of 3000·(e^0.15 − 1) = 485.5 m.
  expect(middle.indexOf(Math.max(...middle))).toBe(49);
});

describe('a new page fails', () => {
  const tooNear = `extends: ${join(root, 'pipelines/pekeris/pipeline.yaml')}
imager: { use: transmission-loss, depth: 20, range: 10 }
output: tl.csv`;
  const fenced = (language, text) => `\`\`\`${language}\n${text}\n\`\`\``;
  it.each([
    ['with no language', fenced('', 'x = 1'), /line 3: nothing runs this block/],
    ['in a language that is not run', fenced('bash', 'ls'), /nothing runs this block/],
    ['with code that is only indented', '    npx paraxial run', /nothing runs this block/],
    ['with a command marked as text', fenced('text', '$ paraxial run'), /nothing runs this block/],
    ['with TypeScript in no file', fenced('ts', 'let x;'), /nothing runs this block/],
    ['with a table that nothing reads', fenced('csv', 'a,b'), /nothing runs this block/],
    ['with another program, in a list', '- a\n\n  ~~~sh\n  ls\n  ~~~', /nothing runs "ls"/],
    ['with words for the shell', fenced('sh', 'npx paraxial run --set a=[1]'), /nothing runs "/],
    ['with a command that fails', fenced('sh', 'npx paraxial walk'), /the status is 2/],
    ['with a fragment and no base', fenced('yaml', 'imager: snapshot'), /line 3: .*environment/],
    ['with a bad file that it never runs', fenced('yaml', '# a.yaml\nimagr: x'), /imagr/],
    ['with a wrong type', fenced('ts', "// a.ts\nconst a: number = '';"), /a\.ts\(2,7\): error/],
    ['with a pipeline that warns', fenced('yaml', tooNear), /line 3 warns: .*near the source/],
    ['with a program that throws', fenced('ts', '// a.ts\nthrow 7;'), /the status is 1/],
  ])('%s', async (_, source, message) => {
    const { blocks } = await parsePage('new.md', `# New\n\n${source}\n`);
    await expect(followBlocks(blocks, newFolder())).rejects.toThrow(message);
  });
});

describe('links', () => {
  it.each([...pages, 'CONTRIBUTING.md'])('in %s lead to a file and a heading', async (page) => {
    const broken = [];
    for (const link of (await readPage(page)).links) {
      if (/^[a-z]+:/.test(link.target)) continue;
      const [file, anchor] = link.target.split('#').map(decodeURIComponent);
      const path = file ? join(dirname(page), file) : page;
      const isThere = existsSync(join(root, path));
      if (!isThere || (anchor && !(await readPage(path)).anchors.includes(anchor)))
        broken.push(link);
    }
    expect(broken).toEqual([]);
  });

  it('in the README lead to every page', async () => {
    const targets = (await readPage('README.md')).links.map(({ target }) => target);
    expect(pages.filter((page) => !targets.includes(page))).toEqual(['README.md']);
  });
});

it('the table of commands has every one', async () => {
  const commands = (await paraxial(['--help'])).stdout.match(/(?<=^ {2})[a-z]+/gm);
  const listed = read('docs/pipelines.md').match(/(?<=^\| [^|\n]*`paraxial )[a-z]+/gm);
  expect([...listed, 'help'].sort()).toEqual(commands.sort());
});
