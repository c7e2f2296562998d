import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tableFromArrays, tableFromIPC, tableToIPC } from 'apache-arrow';
import { lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { installBeside, node, typeErrors } from './support/beside.ts';
import { readNpy, scratchFolders } from './support/files.ts';
import { model, paraxial, root } from './support/product.ts';
import { follow } from './manual/follow.ts';

const newFolder = scratchFolders();
const library = await import(pathToFileURL(join(root, 'dist/api.js')).href);
const { run, describeTable, isInputError } = library;
const example = (name) => ({
  ...parse(readFileSync(join(root, 'pipelines', name), 'utf8')),
  output: undefined,
});
const resultsOf = async (...given) => (await lastValueFrom(run(...given))).results;
const valuesOf = (table) => table.getChildAt(0).toArray();

describe('the public surface', () => {
  /** Every name that a module of the source exports, types too. */
  function namesIn(...paths) {
    const text = paths
      .map((path) => readFileSync(join(root, 'packages/distribution/src', path), 'utf8'))
      .join('\n');
    const lists = [...text.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, list]) =>
      list.match(/\w+/g),
    );
    const declared = [...text.matchAll(/^export (?:function|interface|type) (\w+)/gm)].map(
      ([, name]) => name,
    );
    return [...lists, ...declared].sort();
  }

  // A name may be added here on purpose. None may go once it has been released.
  it('is that of the snapshot', async () => {
    const parts = readdirSync(join(root, 'packages/distribution/src/plugin')).map(
      (name) => `plugin/${name}`,
    );
    const surface = [
      ...namesIn('api.ts').map((name) => `paraxial ${name}`),
      ...namesIn(...parts).map((name) => `paraxial/plugin ${name}`),
    ];
    await expect(`${surface.join('\n')}\n`).toMatchFileSnapshot('public-surface.txt');
    expect(Object.keys(library).sort()).toEqual([
      'conform',
      'describeTable',
      'isInputError',
      'run',
    ]);
  });
});

describe('run', () => {
  it("gives the command's image, after rising progress, as a table that Arrow itself can store", async () => {
    const [path, out] = [join(root, 'pipelines/impulse-response/pipeline.yaml'), newFolder()];
    await paraxial(['run', path, '--out', out]);
    const events = await lastValueFrom(
      run(example('impulse-response/pipeline.yaml')).pipe(toArray()),
    );
    const shares = events.map(({ progress }) => progress);
    expect([shares[0], shares.at(-1), shares]).toEqual([0, 1, shares.toSorted((a, b) => a - b)]);
    const stored = tableFromIPC(tableToIPC(events.at(-1).results[0]));
    expect(valuesOf(stored)).toEqual(readNpy(join(out, 'image.npy')).values);
    expect(describeTable(stored).axes.map(({ name, count }) => [name, count])).toEqual([
      ['z', 201],
      ['x', 401],
    ]);
  });

  it('takes a path, settings and a folder, and then writes as the command does', async () => {
    const out = newFolder();
    const [table] = await resultsOf(join(root, 'pipelines/impulse-response/pipeline.yaml'), {
      out,
      set: ['output=a.npy'],
    });
    expect(readdirSync(out).sort()).toEqual(['a.npy', 'run.json']);
    expect(readNpy(join(out, 'a.npy')).values).toEqual(valuesOf(table));
  });

  it('takes one result as the data of the next run', async () => {
    const environment = model({
      reflectors: [
        {
          points: [
            [0, 300],
            [2000, 300],
          ],
        },
      ],
    });
    const [section] = await resultsOf({
      environment,
      starter: {
        use: 'reflectivity',
        wavelet: { ricker: 15 },
        samples: 200,
        sampleInterval: 0.004,
      },
      propagator: 'phase-shift',
      imager: 'zero-offset-modelling',
    });
    const [image] = await resultsOf({
      environment,
      starter: { use: 'zero-offset-section', file: section },
      imager: 'exploding-reflector',
    });
    const trace = valuesOf(image).filter((_, at) => at % 201 === 100);
    expect(5 * trace.indexOf(Math.max(...trace))).toBe(300);
  });

  it("takes the program's own Arrow table, and typed arrays, as it takes lists", async () => {
    const sea = example('pekeris/pipeline.yaml');
    const loss = async (speed, depth) =>
      valuesOf(
        (
          await resultsOf({
            ...sea,
            environment: { ...sea.environment, range: 2000, water: { speed } },
            imager: { use: 'transmission-loss', depth },
          })
        )[0],
      );
    const file = tableFromArrays({
      depth_m: Int32Array.of(0, 100),
      'speed_m/s': Float64Array.of(1510.25, 1490),
    });
    expect(await loss({ file }, Float64Array.of(20, 46))).toEqual(
      await loss(
        [
          [0, 1510.25],
          [100, 1490],
        ],
        [20, 46],
      ),
    );
  });

  const axes = [
    { name: 'z', count: 4, step: 10 },
    { name: 'x', count: 3, step: 10 },
  ];
  const inModel = (file) => ({
    ...example('impulse-response/pipeline.yaml'),
    environment: { use: 'velocity-model', file },
  });
  it.each([
    [
      inModel({ values: [1, 2], axes }),
      /^environment\.file: there are 2 values, and the axes have 12/,
    ],
    [
      inModel({ values: [], axes: [{ name: 'z', count: 4 }] }),
      /^environment\.file: the axis z .*step undefined/,
    ],
    [
      inModel({ values: new Float32Array(12).fill(NaN), axes }),
      /the data in environment\.file.*NaN/,
    ],
    [
      { ...inModel(''), environment: model(), propagator: { use: 'pspi', angel: 3 } },
      /propagator\.angel: pspi has no such option/,
    ],
    [{ extends: 'a.yaml' }, /only a file can extend/],
    [null, /null will not do/],
  ])('fails with an input error that names the place: %#', async (pipeline, message) => {
    const error = await resultsOf(pipeline).catch((thrown) => thrown);
    expect([isInputError(error), error.message]).toEqual([true, expect.stringMatching(message)]);
  });

  it.each([
    ['completes', 'await last({})', 'done'],
    [
      'is aborted',
      "await last({ signal: stop.signal }, () => stop.abort(new Error('enough')))",
      'enough',
    ],
    [
      'is aborted beforehand',
      "await last({ signal: AbortSignal.abort(new Error('never')) })",
      'never',
    ],
    ['is left', "(await firstValueFrom(run(long)), await threadsEnd(), 'left')", 'left'],
  ])('prints nothing, and leaves no thread and no file, when it %s', async (_, action, outcome) => {
    const cwd = installBeside(newFolder());
    const short = example('impulse-response/pipeline.yaml');
    const long = { ...short, starter: { ...short.starter, period: 5000 } };
    const script = `
      import { run } from 'paraxial';
      import { firstValueFrom, lastValueFrom, tap } from 'rxjs';
      const [short, long, stop] = [${JSON.stringify(short)}, ${JSON.stringify(long)}, new AbortController()];
      let [started, ended] = [0, 0];
      process.on('worker', (worker) => (started++, worker.on('exit', () => ended++)));
      const threadsEnd = async () => { do await new Promise((done) => setTimeout(done, 50)); while (ended < started); };
      const last = (options, midway) =>
        lastValueFrom(run(midway ? long : short, { workers: 3, ...options }).pipe(tap(({ progress }) => progress > 0 && midway?.())))
          .then(() => 'done', ({ message }) => message);
      console.log(${action}, started - ended, typeof globalThis.gc, process.listenerCount('SIGINT'));`;
    expect(await node(cwd, '--input-type=module', '--eval', script)).toEqual({
      status: 0,
      stdout: `${outcome} 0 undefined 0\n`,
      stderr: '',
    });
    expect(readdirSync(cwd).sort()).toEqual(['node_modules', 'package.json']);
  });
});

describe('the types', () => {
  it('pass the manual, whose program finds its reflector', async () => {
    const { steps } = await follow('docs/library.md', newFolder());
    const { stdout } = steps.find(({ program }) => program === 'migrate.mts');
    expect(stdout).toBe('The reflector is at 600 m.\n');
  });

  it('pass every example, and fail each wrong option', async () => {
    const cwd = installBeside(newFolder());
    const sound = readdirSync(join(root, 'pipelines'), { recursive: true })
      .filter((name) => name.endsWith('.yaml'))
      .map(example)
      .filter((pipeline) => !pipeline.extends && !pipeline.sweep);
    const base = example('impulse-response/pipeline.yaml');
    const wrong = [
      { propagator: 'phase-shfit' },
      { propagator: 'sponge' },
      { propagator: { use: 'implicit-fd', angel: 65 } },
      { propagator: { use: 'implicit-fd', angle: 66 } },
      { propagator: { use: 'phase-shift', angle: 65 } },
      { boundary: { use: 'sponge', cells: '40' } },
      { boundary: { use: 'sponge', cell: 40 } },
      { boundary: { left: { use: 'pml', cels: 4 } } },
      { starter: 'impulse' },
      { starter: { use: 'impulse', position: 1000 } },
      { imagers: 'snapshot' },
    ].map((change) => ({ ...base, ...change }));
    const calls = [...wrong, ...sound].map((pipeline) => `run(${JSON.stringify(pipeline)});`);
    writeFileSync(join(cwd, 'all.ts'), [...calls, "import { run } from 'paraxial';"].join('\n'));
    const faulty = (await typeErrors(cwd, ['all.ts'])).map(
      (line) => /^all\.ts\((\d+)/.exec(line)?.[1] ?? line,
    );
    expect(sound.length).toBeGreaterThan(20);
    expect(faulty).toEqual(wrong.map((_, line) => String(line + 1)));
  });
});
