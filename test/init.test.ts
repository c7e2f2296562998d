import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gridTable } from '@paraxial/core';
import { findWriter } from '@paraxial/formats';
import { expect, it } from 'vitest';
import { draft, lowSource, sandySeabed } from './support/drafts.ts';
import { ricker, scratchFolders, writeSu } from './support/files.ts';
import { computeFile, paraxial, plan } from './support/product.ts';

const newFolder = scratchFolders();
const axis = (name, count, step, origin = 0) => ({ name, count, step, origin, unit: 'm' });
const [z, y, x] = [axis('z', 50, 10), axis('y', 6, 20), axis('x', 12, 20, 1000)];

/** A flat event at 0.3 s, which at 2000 m/s lies at 300 m. */
function withStack({ lines = 1, placed = true, name = 'a', ...options } = {}) {
  const folder = newFolder();
  const traces = Array.from({ length: 12 * lines }, (_, trace) => ({
    ...(placed && { x: 1000 + 20 * (trace % 12), y: 20 * Math.floor(trace / 12) }),
    at: (time) => ricker(10, time - 0.3),
  }));
  writeSu(join(folder, name), traces, { samples: 150, ...options });
  return folder;
}

/** The model's name tells nothing of its format or its role. */
async function writeModel(folder, extension, axes, speed = 2000) {
  const values = new Float32Array(axes.reduce((all, { count }) => all * count, 1)).fill(speed);
  const table = gridTable({ title: 'v', axes, columns: [{ name: 'speed', unit: '' }] }, [values]);
  const pieces =
    extension === 'raw'
      ? [new Uint8Array(values.buffer)]
      : (await findWriter(`v.${extension}`).encode(table, 'b'))[0];
  writeFileSync(join(folder, 'b'), Buffer.concat([...pieces]));
}

async function depthOfEvent(path) {
  const { axes, values } = await computeFile(path, ['propagator=phase-shift', 'boundary=periodic']);
  const peak = values.indexOf(values.reduce((a, b) => Math.max(a, b)));
  return axes[0].step * Math.floor(peak / (values.length / axes[0].count));
}

const stated = (axes, keys) =>
  Object.fromEntries(
    axes.flatMap((each, at) =>
      keys
        .filter((key) => each[key] !== 0)
        .map((key) => [`environment.axes.${at}.${key}`, each[key]]),
    ),
  );

it.each([
  ['sgy', [z, x], {}],
  ['rsf', [z, x], {}],
  ['su', [z, x], {}],
  ['npy', [z, x], stated([z, x], ['step', 'origin'])],
  ['npy', [x, z], stated([x, z], ['step', 'origin'])],
  ['raw', [z, x], stated([z, x], ['count', 'step', 'origin'])],
  ['sgy', [z, y, x], {}],
  ['rsf', [z, y, x], {}],
  ['npy', [z, y, x], stated([z, y, x], ['step', 'origin'])],
])(
  'asks only what a model in %s does not state, and images at the right depth (%#)',
  async (extension, axes, answers) => {
    const folder = withStack({ lines: axes.length === 3 ? 6 : 1 });
    // The writer would put depth first.
    await writeModel(
      folder,
      extension,
      axes[0] === x
        ? [
            { ...x, name: 'z' },
            { ...z, name: 'x' },
          ]
        : axes,
    );
    const { roles, gaps, fill } = await draft([folder], folder);
    expect([roles, gaps]).toEqual([{ a: 'a stack', b: 'a velocity model' }, Object.keys(answers)]);
    expect(await depthOfEvent(await fill(answers))).toBe(300);
  },
);

it('guesses no interval, spacing or unit, and a run names the gaps', async () => {
  const folder = withStack({ placed: false, stated: 0 });
  writeSu(
    join(folder, 'b'),
    Array.from({ length: 12 }, () => ({ at: () => 2 })),
    { samples: 50 },
  );
  const { gaps, fill } = await draft([folder], folder);
  const answers = {
    'environment.unit': 'km/s',
    'environment.depthStep': 10,
    'environment.spacing': 20,
    'starter.sampleInterval': 0.004,
    'starter.spacing': 20,
  };
  expect(gaps).toEqual(Object.keys(answers));
  await expect(plan(await fill())).rejects.toThrow(
    /line \d+: environment\.unit, .* and starter\.spacing are still TODO/,
  );
  expect(await depthOfEvent(await fill(answers))).toBe(300);
});

it.each([
  ['unit="km/s" unit1=km unit2=km', []],
  [
    '',
    [
      'environment.unit',
      'environment.axes.0.step',
      'environment.axes.0.origin',
      'environment.axes.1.step',
    ],
  ],
])('takes the units that an RSF header states: %j', async (units, wanted) => {
  const folder = withStack();
  writeFileSync(
    join(folder, 'v.rsf'),
    `n1=50 d1=0.01 n2=12 d2=0.02 o2=1 ${units} data_format="native_float" in="v.bin"`,
  );
  writeFileSync(join(folder, 'v.bin'), new Float32Array(600).fill(2));
  const { gaps, fill } = await draft([folder], folder);
  expect(gaps).toEqual(wanted);
  const answers = units
    ? {}
    : { 'environment.unit': 'km/s', ...stated([x, z], ['step', 'origin']) };
  expect(await depthOfEvent(await fill(answers))).toBe(300);
});

it.each([
  ['TWT (ms);Vrms (m/s)\n500;2000\n', []],
  ['x_m,time_s,velocity_m/s\n1000,0.5,2000\n1100,0.5,2000\n', ['environment.kind']],
])('migrates in time with the picks %j', async (text, wanted) => {
  const folder = withStack();
  writeFileSync(join(folder, 'b'), text);
  const { gaps, fill } = await draft([folder], folder);
  expect(gaps).toEqual(wanted);
  expect(await depthOfEvent(await fill({ 'environment.kind': 'rms' }))).toBeCloseTo(0.3);
});

it('knows shots by their headers, even where no sample is negative', async () => {
  const folder = newFolder();
  const trace = (east) => ({ record: 1, source: [100, 0, 0], receiver: [east, 0, 0], at: () => 2 });
  writeSu(join(folder, 'a'), [120, 140, 160].map(trace));
  expect((await draft([folder], folder)).roles).toEqual({ a: 'shot gathers' });
});

it('tells a profile from bathymetry, in any encoding and unit', async () => {
  const folder = newFolder();
  writeFileSync(
    join(folder, 'a'),
    Buffer.from('\ufeffDEPTH (m);Sound speed (m/s)\r\n0;1500,5\r\n1600;1490\r\n', 'utf16le'),
  );
  writeFileSync(join(folder, 'b'), 'range_km,depth_m\n0,1500\n1.5,1490\n');
  writeFileSync(join(folder, 'c'), 'range_m,depth_m,tl_db\n10,5,20\n20,5,26\n');
  const { roles, fill } = await draft([folder], folder);
  expect(roles).toEqual({
    a: 'sound speeds',
    b: 'bathymetry along a track',
    c: expect.stringMatching(/^not used/),
  });
  const { pipeline, summary } = await plan(await fill({ ...sandySeabed, ...lowSource }));
  expect([pipeline.stages.environment.options.range, summary.warnings]).toEqual([1500, []]);
});

it.each(['TODO', '007', 'null', 'a: #b\'"', '- [ c ]', 'd\ne\u00a0#', '$(f) *é,\u00a0}'])(
  'keeps the file name %j as text',
  async (name) => {
    const folder = withStack({ name });
    await writeModel(folder, 'rsf', [z, x]);
    const { fill } = await draft([folder], folder);
    expect((await plan(await fill())).inputs).toContain(join(folder, name));
  },
);

it('refuses to choose between files, and a named file that has no role', async () => {
  const folder = withStack();
  const [other, table] = ['other', 'table'].map((name) => join(folder, name));
  writeFileSync(table, '0 100\n500 80\n');
  await expect(draft([table], folder)).rejects.toThrow(/table: .*no headings/);
  writeFileSync(other, readFileSync(join(folder, 'a')));
  await expect(draft([folder], folder)).rejects.toThrow(/several files give the traces/);
  writeFileSync(other, 'depth,speed\n0,1500\n100,1490\n');
  await expect(draft([folder], folder)).rejects.toThrow(/different jobs/);
});

it('writes where it is told, with --set, and replaces nothing without --force', async () => {
  const cwd = withStack();
  await writeModel(cwd, 'sgy', [z, x]);
  renameSync(join(cwd, 'b'), join(cwd, 'stack.sgy'));
  const words = ['init', '--out', 'jobs/p.yaml', '--set', 'environment.scale=1.1'];
  const path = join(cwd, 'jobs/p.yaml');
  expect(await paraxial(words, { cwd })).toMatchObject({ status: 0, stdout: 'jobs/p.yaml\n' });
  expect(await depthOfEvent(path)).toBe(330);
  writeFileSync(path, 'mine');
  expect([(await paraxial(words, { cwd })).status, readFileSync(path, 'utf8')]).toEqual([
    2,
    'mine',
  ]);
  const { stderr } = await paraxial([...words, '--force', '--set', 'starter.bnd=[1,2]'], { cwd });
  expect(stderr).toMatch(/does not run yet: .*Did you mean "band"/);
});
