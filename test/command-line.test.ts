import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { readNpy, scratchFolders } from './support/files.ts';
import { command, computeFile, paraxial, root } from './support/product.ts';
import { smallPipeline, smallTraces, writeSmallSurvey } from './support/survey.ts';

const newFolder = scratchFolders();
const json = async (...words) => JSON.parse((await paraxial([...words, '--json'])).stdout);

describe('run', () => {
  it.each(['implicit-fd', 'split-step-fourier'])(
    'gives the same bytes on any number of workers, with %s',
    async (scheme) => {
      const folder = newFolder();
      const pipeline = writeSmallSurvey(folder);
      const settings = [
        `propagator=${scheme}`,
        'starter.band=[1, 60]',
        'starter.period=60',
        'environment.resample.z=1',
      ];
      const { values } = await computeFile(pipeline, settings);
      for (const workers of [1, 2, 5]) {
        const record = await json(
          'run',
          pipeline,
          '--workers',
          `${workers}`,
          ...settings.flatMap((one) => ['--set', one]),
        );
        expect(record.unitsByWorker).toHaveLength(workers);
        // The job is long enough for other threads to join in.
        expect(record.unitsByWorker[0] < record.plan.units).toBe(workers > 1);
        expect(readNpy(join(folder, 'image.npy'))).toEqual({ shape: [391, 64], values });
      }
    },
  );

  it('writes every format and run.json, in a folder whose name is awkward', async () => {
    const folder = newFolder();
    const pipeline = writeSmallSurvey(folder);
    const out = join(folder, 'a "$b" c', 'd');
    const names = ['i.SGY', 'i.su', 'i.rsf', 'i.npy', 'i.arrow', 'i.csv', 'i.png'];
    const { status, stdout } = await paraxial([
      'run',
      pipeline,
      '--out',
      out,
      '--set',
      `output=[${names}]`,
    ]);
    expect(status).toBe(0);
    expect(stdout.trim().split('\n')).toEqual(names.map((name) => join(out, name)));
    expect(readdirSync(out).sort()).toEqual([...names, 'run.json'].sort());

    const sum = readNpy(join(out, 'i.npy')).values.reduce((total, value) => total + value);
    for (const name of names.slice(0, 5)) {
      expect((await json('inspect', join(out, name))).sum).toBeCloseTo(sum, 8);
    }
    expect(readFileSync(join(out, 'i.csv'), 'utf8')).toMatch(/^z_m,x_m,amplitude\r?\n0,0,/);

    const record = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8'));
    const section = join(folder, 'section.su');
    const sha256 = createHash('sha256').update(readFileSync(section)).digest('hex');
    expect(record).toMatchObject({
      formatVersion: 1,
      pipeline: {
        propagator: { use: 'implicit-fd', angle: 65, dipFilter: 0 },
        boundary: { use: 'pml', cells: 10 },
      },
      inputs: expect.arrayContaining([{ path: section, bytes: 64 * 1840, sha256 }]),
      versions: { node: process.versions.node },
      warnings: [],
      timings: { total: expect.any(Number) },
    });

    // The resolved pipeline is itself a pipeline.
    writeFileSync(join(folder, 'resolved.json'), JSON.stringify(record.pipeline));
    expect((await computeFile(join(folder, 'resolved.json'))).values).toEqual(
      readNpy(join(out, 'i.npy')).values,
    );
  });

  it('warns of too few points per wavelength, with the numbers', async () => {
    const { status, stderr } = await paraxial([
      'run',
      writeSmallSurvey(newFolder()),
      '--set',
      'starter.band=[2, 50]',
    ]);
    expect(status).toBe(0);
    expect(stderr).toMatch(
      /warning: Points per wavelength along x: 2\. At 50 Hz and 0\.5 × 2000 m\/s.* 20 m.* 10 m.* 6\.67 m.* 33\.3 Hz/,
    );
  });

  /** A survey with an old image, and a scheme of the user's own whose step is `body`. */
  function withScheme(body) {
    const folder = newFolder();
    writeSmallSurvey(folder);
    writeFileSync(join(folder, 'image.npy'), 'the last image');
    writeFileSync(
      join(folder, 'scheme.mjs'),
      `import { isMainThread } from 'node:worker_threads';
       const wait = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
       import { definePlugin, z } from '${pathToFileURL(join(root, 'dist/plugin.js'))}';
       export default definePlugin({
         kind: 'propagator', name: 'mine', summary: 'Mine.', options: z.strictObject({}), needs: ['field'],
         traits: () => ({ dimensions: [2], domain: 'frequency', precision: 'single', physics: ['lateral-variation'],
           boundaryForms: ['mask'], defaultBoundary: 'sponge', linear: true, order: {}, pointsPerWavelength: 2 }),
         create: (_, { field }) => { let steps = 0; return { step() { steps++; ${body} } }; },
       });`,
    );
    const files = readdirSync(folder);
    const run = async (options) => {
      const words = [
        'run',
        'pipeline.yaml',
        '--set',
        'plugins=./scheme.mjs',
        '--set',
        'propagator=mine',
      ];
      const outcome = await paraxial([...words, '--workers', '2'], { cwd: folder, ...options });
      // A slow run leaves its checkpoints.
      expect(readdirSync(folder).filter((name) => name !== '.paraxial')).toEqual(files);
      expect(readFileSync(join(folder, 'image.npy'), 'utf8')).toBe('the last image');
      expect(outcome.stderr).not.toMatch(/\n\s+at /);
      return outcome;
    };
    return run;
  }

  it.each(['1e9', 'NaN'])(
    'stops at a field that reaches %s, and names the step and the frequency',
    async (value) => {
      const body = `const at = field.frequencies.indexOf(12.5);
      if (at >= 0 && steps === 13) field.set(at, 5, { real: ${value}, imaginary: 0 });`;
      const { status, stderr } = await withScheme(body)();
      expect(stderr).toMatch(/blew up by step 16 of 39 \(z = 160 m\), at 12\.5 Hz/);
      expect(status).toBe(1);
    },
  );

  it.each([
    ['throws', 'throw new Error("no good")', /error: .*no good/],
    // The main thread dawdles, so that the other is sure to get a unit.
    [
      'throws in another thread',
      'if (isMainThread) wait(100); else throw new Error("far")',
      /error: The propagator mine failed: far/,
    ],
    [
      'ends another thread',
      'if (isMainThread) wait(100); else process.exit(3)',
      /A worker thread stopped: it exited with status 3/,
    ],
  ])('fails cleanly when a scheme %s', async (_, body, message) => {
    expect(await withScheme(body)()).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });

  it.each(['SIGINT', 'SIGTERM'])(
    'stops at %s, in a march that would take minutes',
    async (signal) => {
      const onStderr = (child, told) => told.endsWith('checkpoints\n') && child.kill(signal);
      const { status, stderr } = await withScheme('wait(isMainThread ? 2000 : 1e9)')({ onStderr });
      expect(stderr).toMatch(/Interrupted\. No output was changed/);
      expect(status).toBe(1);
    },
  );

  it.runIf(process.platform === 'linux')(
    'changes no output when a later one cannot be written',
    () => {
      const folder = newFolder();
      writeSmallSurvey(folder);
      writeFileSync(join(folder, 'image.npy'), 'the last image');
      const files = readdirSync(folder);
      // The limit on file size lets the image through, and stops the longer CSV as a full disk would.
      const words = [
        process.execPath,
        command,
        'run',
        'pipeline.yaml',
        '--set',
        'output=[image.npy, image.csv]',
      ];
      const limited = () =>
        execFileSync('bash', ['-c', 'ulimit -f 20; exec "$@"', '-', ...words], {
          cwd: folder,
          stdio: 'pipe',
        });
      expect(limited).toThrow(/image\.csv could not be written.*No output was changed/);
      expect(readdirSync(folder)).toEqual(files);
      expect(readFileSync(join(folder, 'image.npy'), 'utf8')).toBe('the last image');
    },
  );

  it.runIf(process.platform === 'linux')(
    'draws a progress bar on a terminal, and nowhere else',
    async () => {
      const folder = newFolder();
      const pipeline = writeSmallSurvey(folder);
      const env = { ...process.env, NODE: process.execPath, COMMAND: command };
      const onTerminal = execFileSync(
        'script',
        ['-qec', '"$NODE" "$COMMAND" run pipeline.yaml', '/dev/null'],
        { cwd: folder, env },
      );
      expect(String(onTerminal)).toMatch(/█+ 100%/);
      expect((await paraxial(['run', pipeline])).stderr).not.toMatch(/[█░\r]/);
    },
  );
});

describe('a pipeline as people save it', async () => {
  const pipeline = writeSmallSurvey(newFolder());
  const { values } = await computeFile(pipeline);
  const shouted = smallPipeline.replaceAll(
    /\b(use|axes|band|starter|name: z|implicit-fd|angle)\b/g,
    (word) => word.toUpperCase(),
  );

  it.each([
    ['a byte-order mark and CRLF', Buffer.from(`\ufeff${smallPipeline.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', Buffer.from(`\ufeff${smallPipeline}`, 'utf16le')],
    ['a Windows code page', Buffer.from(smallPipeline, 'latin1')],
    ['no-break spaces', Buffer.from(smallPipeline.replaceAll(' ', '\u00a0'))],
    ['other letter case', Buffer.from(shouted)],
  ])('gives the same image with %s', async (_, bytes) => {
    writeFileSync(pipeline, bytes);
    expect((await computeFile(pipeline)).values).toEqual(values);
  });
});

it('validate tells the plan and writes nothing', async () => {
  const folder = newFolder();
  const pipeline = writeSmallSurvey(folder);
  const files = readdirSync(folder);
  const settings = [
    '--set',
    'boundary=sponge',
    '--set',
    'boundary.cells=7',
    '--set',
    'boundary.left=neumann',
  ];
  expect(await json('validate', pipeline, '--out', join(folder, 'new'), ...settings)).toMatchObject(
    {
      grid: [
        { name: 'z', count: 40 },
        { name: 'x', count: 64 },
      ],
      boundaries: { left: { use: 'neumann', cells: 0 }, right: { use: 'sponge', cells: 7 } },
      frequencies: { count: 57, lowest: 2, highest: 30 },
      outputs: [join(folder, 'new', 'image.npy')],
    },
  );
  expect((await paraxial(['validate', pipeline])).stdout).toMatch(
    /frequencies +57, at 2 to 30 Hz.*memory +about \d+ MiB/s,
  );
  expect(readdirSync(folder)).toEqual(files);
});

it('inspect tells what traces hold', async () => {
  const folder = newFolder();
  writeSmallSurvey(folder);
  const samples = smallTraces().flatMap(({ at }) =>
    Array.from({ length: 400 }, (_, index) => Math.fround(at(index * 0.005))),
  );
  expect(await json('inspect', join(folder, 'section.su'))).toMatchObject({
    traces: 64,
    samples: 400,
    sampleInterval: 0.005,
    min: Math.min(...samples),
    max: Math.max(...samples),
    sum: expect.closeTo(
      samples.reduce((sum, value) => sum + value),
      9,
    ),
  });
  expect((await paraxial(['inspect', join(folder, 'section.su')])).stdout).toMatch(/^traces +64$/m);
  expect((await paraxial(['inspect', join(folder, 'velocity.f32')])).status).toBe(2);
});

it('plugins lists what is installed, and describes one', async () => {
  const all = await json('plugins');
  const folders = readdirSync(join(root, 'plugins'));
  expect(all.map(({ name }) => name).sort()).toEqual(
    folders.flatMap((kind) => readdirSync(join(root, 'plugins', kind))).sort(),
  );
  expect(all).toContainEqual(expect.objectContaining({ name: 'pml', kind: 'boundary' }));
  expect((await paraxial(['plugins', 'implicit-fd'])).stdout).toMatch(
    /angle \(15 \| 45 .* default 65\)/,
  );
  expect(await paraxial(['plugins', 'spunge'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Did you mean "sponge"/),
  });
});

it('ships bytecode that this engine accepts', () => {
  const name = readdirSync(dirname(command)).find((file) => file.endsWith('.cjs'));
  const path = join(dirname(command), name);
  const probe = `const { readFileSync: read } = require('node:fs'), path = process.argv[1];
    const cachedData = read(path.replace(/cjs$/, 'bytecode'));
    console.log(new (require('node:vm').Script)(read(path, 'latin1'), { cachedData }).cachedDataRejected);`;
  expect(execFileSync(process.execPath, ['-e', probe, path], { encoding: 'utf8' })).toBe('false\n');
});
