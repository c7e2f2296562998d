import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { seededRandom } from '@paraxial/numerics';
import { tableFromIPC } from 'apache-arrow';
import { beforeAll, describe, expect, it } from 'vitest';
import { misfit, readNpy, scratchFolders } from './support/files.ts';
import { heardIn, inversionOf, over, smallArray, smallSea } from './support/inversion.ts';
import { command, paraxial, root } from './support/product.ts';
import {
  checkpointsIn,
  manyShots,
  meddling,
  outputsIn,
  touch,
  unitsBegun,
  until,
  writeShotJob,
} from './support/survival.ts';

const newFolder = scratchFolders();
const eager = ['--checkpoint', '0'];
const sum = (values) => values.reduce((total, value) => total + value, 0);

async function run(cwd, words, options) {
  const outcome = await paraxial(['run', 'job.json', '--out', 'out', '--json', ...words], {
    cwd,
    ...options,
  });
  return { ...outcome, record: outcome.status === 0 && JSON.parse(outcome.stdout) };
}

/** Kills a run so many milliseconds after it has told its plan, or once `when` holds. */
function killed(cwd, words, when) {
  let watch;
  const onStderr = (child) => {
    const ended = () => child.exitCode !== null;
    watch ??= (
      typeof when === 'number'
        ? new Promise((done) => setTimeout(done, when))
        : until(() => ended() || when())
    ).then(() => child.kill('SIGKILL'));
  };
  return run(cwd, words, { onStderr });
}

describe('a migration of shots', () => {
  let source, whole, milliseconds;
  beforeAll(async () => {
    source = await writeShotJob(newFolder());
    const { record } = await run(source, ['--workers', '1', '--checkpoint', '0.02']);
    milliseconds = 1000 * (record.timings.march + record.timings.write);
    whole = outputsIn(join(source, 'out'));
  });
  function copy() {
    const cwd = newFolder();
    cpSync(source, cwd, { recursive: true, filter: (path) => basename(path) !== 'out' });
    return cwd;
  }
  /** A copy whose run was killed as it began unit 41, with a checkpoint after each unit. */
  async function broken() {
    const cwd = copy();
    touch(cwd, 'kill-at-41');
    await run(cwd, [...meddling, ...eager, '--workers', '1']);
    return cwd;
  }
  const again = (cwd, ...words) => run(cwd, [...meddling, ...words]);

  it('leaves nothing but its outputs, and sums its batches as it would its shots', async () => {
    expect(readdirSync(join(source, 'out')).sort()).toEqual(['image.npy', 'image.sgy', 'run.json']);
    const cwd = copy();
    const half = async (name, first, last) => {
      await run(cwd, ['--set', `starter.shots={ first: ${first}, last: ${last} }`, '--out', name]);
      return readNpy(join(cwd, name, 'image.npy')).values;
    };
    const [early, late] = [await half('early', 1, 65), await half('late', 66, 130)];
    const { values } = readNpy(join(source, 'out/image.npy'));
    expect(
      misfit(
        early.map((value, at) => value + late[at]),
        values,
      ),
    ).toBeLessThan(1e-6);
  });

  it('ends in the same bytes after kill -9 at 20 seeded moments, and redoes nothing that was stored', async () => {
    const [cwd, random, restored] = [copy(), seededRandom(90_210), []];
    for (let trial = 0; trial < 20; trial++) {
      rmSync(join(cwd, 'out'), { recursive: true, force: true });
      await killed(cwd, ['--checkpoint', '0.02', '--workers', '1'], random() * milliseconds);
      const stored = checkpointsIn(join(cwd, 'out'));
      expect(stored.length).toBeLessThanOrEqual(3);
      const { record } = await run(cwd, ['--workers', String(1 + (trial % 2))]);
      expect(outputsIn(join(cwd, 'out'))).toEqual(whole);
      expect(existsSync(join(cwd, 'out/.paraxial'))).toBe(false);
      expect(record.unitsRestored).toBe(stored.at(-1)?.to ?? 0);
      expect(sum(record.unitsByWorker)).toBe(manyShots.units - record.unitsRestored);
      restored.push(record.unitsRestored);
    }
    expect(new Set(restored).size).toBeGreaterThan(5);
  });

  it('stores Arrow files that state their version, and are named by their checksum', async () => {
    const { path } = checkpointsIn(join(await broken(), 'out')).at(-1);
    const table = tableFromIPC(readFileSync(path));
    expect(table.schema.metadata.get('paraxial.checkpoint.version')).toBe('1');
    // The whole image, and the window of any batch that is open.
    const [{ open }] = JSON.parse(table.schema.metadata.get('paraxial.checkpoint.entries'));
    const window = open[0]?.[0].description.axes[1].count ?? 0;
    expect(table.getChild('single').get(0).length).toBe(13 * (161 + window));
    expect(execFileSync('sha256sum', [path], { encoding: 'utf8' }).slice(0, 32)).toBe(
      path.split('.').at(-2),
    );
  });

  it.each([
    ['changed', (path) => writeFileSync(path, readFileSync(path).fill(7, 2000, 2001))],
    ['cut off', (path) => truncateSync(path, 1000)],
    ['emptied', (path) => truncateSync(path, 0)],
  ])('falls back on the checkpoint before one that is %s', async (_, damage) => {
    const cwd = await broken();
    const [earlier, latest] = checkpointsIn(join(cwd, 'out'));
    damage(latest.path);
    const { record, stderr } = await again(cwd);
    expect(stderr).toContain(`warning: The checkpoint ${latest.path} is damaged`);
    expect([record.unitsRestored, outputsIn(join(cwd, 'out'))]).toEqual([earlier.to, whole]);
  });

  it('keeps the work of other options apart, and goes on with it when they return', async () => {
    const cwd = await broken();
    const other = await again(cwd, '--set', 'starter.aperture=120');
    expect([other.record.unitsRestored, other.stderr]).toEqual([
      0,
      expect.stringMatching(/unfinished run .* differs in starter\.aperture,/),
    ]);
    const { record } = await again(
      cwd,
      '--set',
      'output=[image.npy, image.sgy]',
      '--memory',
      '300M',
    );
    expect(record.unitsRestored).toBeGreaterThanOrEqual(39);
    expect(outputsIn(join(cwd, 'out'))).toEqual(whole);
  });

  it('notices a changed sample, though the size and the date of the file are the same', async () => {
    const cwd = await broken();
    const path = join(cwd, 'shots.sgy');
    const { atime, mtime } = statSync(path);
    writeFileSync(path, readFileSync(path).fill(0x3f, 3900, 3904));
    utimesSync(path, atime, mtime);
    const { record, stderr } = await again(cwd);
    expect([record.unitsRestored, stderr]).toEqual([
      0,
      expect.stringContaining(`differs in ${path}`),
    ]);
  });

  it('refuses a second run in its folder, and writes nothing once an input has changed under it', async () => {
    const cwd = copy();
    touch(cwd, 'hold-at-5');
    const first = again(cwd, '--workers', '1');
    await until(() => unitsBegun(cwd).includes(5));
    expect(await run(cwd, [])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Another run is at work in .*out: process \d+/),
    });
    appendFileSync(join(cwd, 'meddler.ts'), '\n');
    rmSync(join(cwd, 'hold-at-5'));
    expect(await first).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/meddler\.ts has changed since the run began/),
    });
    expect(existsSync(join(cwd, 'out'))).toBe(false);
  });

  it("waits for another host's run only while its card is fresh", async () => {
    const cwd = copy();
    const card = join(cwd, 'out/.paraxial/owner-a.json');
    mkdirSync(join(card, '..'), { recursive: true });
    writeFileSync(card, '{ "host": "elsewhere", "pid": 7 }');
    expect((await run(cwd, [])).stderr).toContain(`process 7 on elsewhere`);
    utimesSync(card, 0, 0);
    expect((await run(cwd, [])).status).toBe(0);
  });

  it('goes on with a sweep from its finished members, and from within the one that was killed', async () => {
    const cwd = copy();
    const words = [
      ...meddling,
      ...eager,
      '--workers',
      '1',
      '--sweep',
      'starter.shots=[2, [1, 2, 3]]',
    ];
    touch(cwd, 'kill-at-5');
    await run(cwd, words);
    expect((await run(cwd, words)).record.members.map(({ status }) => status)).toEqual([
      'done',
      'done',
    ]);
    expect(unitsBegun(cwd).slice(0, 8)).toEqual([0, 1, 0, 1, 2, 3, 4, 5]);
    expect(unitsBegun(cwd).slice(8)).toEqual(expect.toBeOneOf([[5], [4, 5], [3, 4, 5]]));
  });

  it("tries a dead thread's unit again", async () => {
    const cwd = copy();
    touch(cwd, 'end-thread');
    const { stderr } = await again(cwd, '--workers', '2');
    expect(stderr).toMatch(
      /warning: A worker thread stopped: it exited with status 3\. Its unit was started again/,
    );
    expect(outputsIn(join(cwd, 'out'))).toEqual(whole);
  });

  it('keeps its checkpoints when the disk fills, and goes on from them', async () => {
    const cwd = await broken();
    const stored = checkpointsIn(join(cwd, 'out'));
    // A limit on the size of files stands for the full disk.
    const words = [
      process.execPath,
      command,
      'run',
      'job.json',
      '--out',
      'out',
      ...meddling,
      ...eager,
    ];
    const limited = () =>
      execFileSync('bash', ['-c', 'ulimit -f 4; exec "$@"', '-', ...words], { cwd, stdio: 'pipe' });
    expect(limited).toThrow(
      /checkpoint could not be written.*EFBIG.*image\.npy could not be written.*No output was changed/s,
    );
    expect([checkpointsIn(join(cwd, 'out')), outputsIn(join(cwd, 'out'))]).toEqual([stored, {}]);
    expect((await again(cwd)).record.unitsRestored).toBe(stored.at(-1).to);
    expect(outputsIn(join(cwd, 'out'))).toEqual(whole);
  });

  it('says so at once if it cannot keep its state in the folder', async () => {
    const cwd = copy();
    mkdirSync(join(cwd, 'out'));
    touch(cwd, 'out/.paraxial');
    const { status, stderr } = await again(cwd);
    expect([status, stderr, unitsBegun(cwd)]).toEqual([
      1,
      expect.stringMatching(/out cannot be written to .*--out/),
      [],
    ]);
  });
});

describe('a run that is killed in the middle and started again', () => {
  async function expectResumed(cwd, words, when, least) {
    const { record: unbroken } = await run(cwd, [...words, '--out', 'whole']);
    await killed(cwd, [...words, '--checkpoint', '0.01'], () =>
      when(checkpointsIn(join(cwd, 'out'))),
    );
    const { record } = await run(cwd, words);
    expect(outputsIn(join(cwd, 'out'))).toEqual(outputsIn(join(cwd, 'whole')));
    expect(record.unitsRestored).toBeGreaterThanOrEqual(least);
    expect(record.unitsRestored + sum(record.unitsByWorker)).toBe(sum(unbroken.unitsByWorker));
  }
  const saved = (cwd, pipeline) => (
    writeFileSync(join(cwd, 'job.json'), JSON.stringify(pipeline)),
    cwd
  );

  it('goes on with least squares from its last iteration', async () => {
    const more = {
      optimizer: { use: 'conjugate-gradient', iterations: 12 },
      output: ['image.npy', 'history.csv', 'residual.sgy'],
    };
    const cwd = await writeShotJob(newFolder(), 12, more);
    await expectResumed(
      cwd,
      [],
      (stored) => stored.filter(({ to }) => to === 24 || to === 0).length >= 3,
      3 * 24,
    );
  });

  it('goes on with an inversion from its last evaluation', async () => {
    const cwd = newFolder();
    const rows = await heardIn(cwd, over(smallSea, [1600, 1.8, 0.3]), smallArray);
    const pipeline = inversionOf(cwd, over(smallSea, [1550, 2.5, 0.1]), rows, {});
    saved(cwd, { ...pipeline, output: ['estimate.csv', 'history.csv'] });
    await expectResumed(cwd, [], (stored) => stored.length >= 8, 8);
  });

  it('goes on with the radials of a map, and with both grids of a check', async () => {
    const [starter, imager] = [{ frequency: [3, 4] }, { difference: false }];
    const cwd = saved(newFolder(), {
      extends: join(root, 'pipelines/seamount/pipeline.yaml'),
      starter,
      imager,
      environment: { range: 1500 },
      propagator: 'split-step-pade',
      output: 'map.arrow',
    });
    await expectResumed(cwd, ['--check'], (stored) => stored.some(({ to }) => to >= 20), 20);
  });
});
