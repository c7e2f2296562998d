// These need the cluster of tools/with-slurm.sh, whose arrays hold at most four tasks.
import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, it } from 'vitest';
import { follow } from '../manual/follow.ts';
import { scratchFolders } from '../support/files.ts';
import { heardIn, inversionOf, over, smallArray, smallSea } from '../support/inversion.ts';
import { paraxial } from '../support/product.ts';
import {
  manyShots,
  meddling,
  outputsIn,
  touch,
  unitsBegun,
  until,
  writeShotJob,
} from '../support/survival.ts';

const newFolder = scratchFolders();
const slurm = (program, ...words) => execFileSync(program, words, { encoding: 'utf8' });
const submit = (cwd, ...words) =>
  paraxial(['run', 'job.json', '--out', 'out', '--executor', 'slurm', ...words], { cwd });
const statusIn = async (cwd) =>
  JSON.parse((await paraxial(['status', 'out', '--json'], { cwd })).stdout);
const submissionIn = (cwd) =>
  JSON.parse(readFileSync(join(cwd, 'out/.paraxial/slurm/submission.json'), 'utf8'));
const timesBegun = (cwd, unit) => unitsBegun(cwd).filter((each) => each === unit).length;

let source, whole;
beforeAll(async () => {
  if (!/^ClusterName +. trial$/m.test(slurm('scontrol', 'show', 'config')))
    throw new Error('This is not the trial cluster. Use `npm run test:slurm`.');
  source = await writeShotJob(newFolder());
  await paraxial(['run', 'job.json', '--out', 'out'], { cwd: source });
  whole = outputsIn(join(source, 'out'));
});

function copy(name = 'job') {
  const cwd = join(newFolder(), name);
  cpSync(source, cwd, { recursive: true, filter: (path) => basename(path) !== 'out' });
  return cwd;
}

describe.concurrent('a run on Slurm', () => {
  it("keeps to the site's limit, passes its options on, and takes any path as text", async ({
    expect,
  }) => {
    const cwd = copy(`it's "a" $HOME $(touch no) \`b\` %j; c`);
    const flags = [
      '--partition',
      'other',
      '--account',
      'seismic',
      '--time',
      '7',
      '--memory',
      '400M',
      '--workers',
      '2',
    ];
    const { status, stdout, stderr } = await submit(cwd, ...flags, '--sbatch=--comment=a $b "c"');
    expect([status, stdout]).toEqual([
      0,
      `${join(cwd, 'out/image.npy')}\n${join(cwd, 'out/image.sgy')}\n`,
    ]);
    expect(outputsIn(join(cwd, 'out'))).toEqual(whole);
    const [, array, merge] = /array (\d+) of 4 tasks, then merge (\d+)/.exec(stderr);
    for (const job of [`${array}_3`, merge]) {
      const facts = slurm('scontrol', 'show', 'job', job);
      for (const fact of [
        'Partition=other',
        'Account=seismic',
        'TimeLimit=00:07:00',
        'MinMemoryNode=400M',
        'CPUs/Task=2',
        'Comment=a $b "c"',
      ])
        expect(facts).toContain(fact);
    }
    expect(readFileSync(join(cwd, `out/.paraxial/slurm/task-${array}_3.log`), 'utf8')).toContain(
      'workers: 2',
    );
    expect(readdirSync(join(cwd, 'out/.paraxial'))).toEqual(['slurm']);
    // Nothing is missing now.
    expect(await submit(cwd, ...flags)).toMatchObject({
      stdout,
      stderr: expect.not.stringContaining('slurm:'),
    });
    expect(await statusIn(cwd)).toMatchObject({
      state: 'done',
      units: { count: manyShots.units, stored: manyShots.units },
    });
  });

  it('submits again only what a killed task has left', async ({ expect }) => {
    const cwd = copy();
    touch(cwd, 'kill-at-200');
    expect((await submit(cwd, ...meddling, '--tasks', '2')).status).toBe(0);
    expect(outputsIn(join(cwd, 'out'))).toEqual(whole);
    expect([timesBegun(cwd, 200), unitsBegun(cwd).length <= manyShots.units + 3]).toEqual([
      2,
      true,
    ]);
    expect(submissionIn(cwd).missing).toBeLessThanOrEqual(33);
  });

  it('goes on in a requeued task from what it had stored', async ({ expect }) => {
    const cwd = copy();
    touch(cwd, 'hold-at-200');
    await submit(cwd, ...meddling, '--tasks', '2', '--detach');
    await until(() => timesBegun(cwd, 200) > 0);
    const { array, round } = submissionIn(cwd);
    slurm('scontrol', 'requeue', `${array}_0`);
    await until(() => slurm('scontrol', 'show', 'job', `${array}_0`).includes('Restarts=1'));
    rmSync(join(cwd, 'hold-at-200'));
    // The same command follows the jobs that are there, and submits none.
    expect((await submit(cwd, ...meddling, '--tasks', '2')).status).toBe(0);
    expect([submissionIn(cwd).round, outputsIn(join(cwd, 'out'))]).toEqual([round, whole]);
    expect(unitsBegun(cwd).length).toBeLessThanOrEqual(manyShots.units + 3);
  });

  it('tells how it stands, keeps other runs out, and after `cancel` is finished on threads', async ({
    expect,
  }) => {
    const cwd = copy();
    touch(cwd, 'hold-at-100');
    const { stdout } = await submit(cwd, ...meddling, '--tasks', '1', '--detach', '--json');
    await until(() => timesBegun(cwd, 100) > 0);
    const status = await statusIn(cwd);
    expect(status).toMatchObject({
      state: 'running',
      jobs: JSON.parse(stdout).jobs,
      tasks: { count: 1, running: 1 },
    });
    expect(status.units.stored).toBeGreaterThanOrEqual(96);
    const here = () =>
      paraxial(['run', 'job.json', '--out', 'out', '--json', ...meddling], { cwd });
    expect(await here()).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/at work .*Slurm jobs \d+ and \d+/),
    });

    const cancelled = paraxial(['cancel', 'out'], { cwd });
    await until(
      () => !/JobState=RUNNING/.test(slurm('scontrol', 'show', 'job', status.jobs.array)),
    );
    rmSync(join(cwd, 'hold-at-100'));
    expect((await cancelled).stdout).toContain(
      `Cancelled ${status.jobs.array} and ${status.jobs.merge}.`,
    );
    expect((await statusIn(cwd)).state).toBe('cancelled');
    expect(JSON.parse((await here()).stdout).unitsRestored).toBeGreaterThanOrEqual(96);
    expect(outputsIn(join(cwd, 'out'))).toEqual(whole);
  });

  it("reports a task's error, and when that is mended submits only what is missing", async ({
    expect,
  }) => {
    const cwd = copy();
    touch(cwd, 'throw-at-7');
    const failed = await submit(cwd, ...meddling, '--tasks', '2');
    expect([failed.status, failed.stderr]).toEqual([
      1,
      expect.stringMatching(/error: The propagator meddler failed: as asked/),
    ]);
    rmSync(join(cwd, 'throw-at-7'));
    expect((await submit(cwd, ...meddling)).status).toBe(0);
    expect(submissionIn(cwd)).toMatchObject({
      missing: expect.toBeOneOf([1, 2]),
      tasks: [expect.anything()],
    });
    expect(outputsIn(join(cwd, 'out'))).toEqual(whole);
  });

  it('computes nothing from an input that has changed in the queue', async ({ expect }) => {
    const cwd = copy();
    await submit(cwd, ...meddling, '--tasks', '1', '--sbatch=--hold', '--detach');
    expect(await statusIn(cwd)).toMatchObject({
      state: 'queued',
      reason: expect.stringMatching(/^JobHeld/),
    });
    appendFileSync(join(cwd, 'meddler.ts'), '\n');
    const { array, merge } = submissionIn(cwd);
    slurm('scontrol', 'release', `${array},${merge}`);
    await until(async () => (await statusIn(cwd)).state === 'failed');
    expect([(await statusIn(cwd)).reason, unitsBegun(cwd)]).toEqual([
      expect.stringContaining('meddler.ts has changed'),
      [],
    ]);
  });

  it('makes each pass of least squares an array', async ({ expect }) => {
    const optimizer = { use: 'conjugate-gradient', iterations: 1 };
    const cwd = await writeShotJob(newFolder(), 4, {
      optimizer,
      output: ['image.npy', 'history.csv'],
    });
    await paraxial(['run', 'job.json', '--out', 'whole'], { cwd });
    expect((await submit(cwd, '--tasks', '2')).status).toBe(0);
    expect(outputsIn(join(cwd, 'out'))).toEqual(outputsIn(join(cwd, 'whole')));
    expect(
      readdirSync(join(cwd, 'out/.paraxial/slurm')).filter((name) => name.startsWith('merge-'))
        .length,
    ).toBeGreaterThan(1);
  });

  it('runs an inversion as one job, even where no log can be named', async ({ expect }) => {
    const cwd = copy('back\\slash');
    const rows = await heardIn(cwd, over(smallSea, [1600, 1.8, 0.3]), smallArray);
    writeFileSync(
      join(cwd, 'job.json'),
      JSON.stringify(inversionOf(cwd, over(smallSea, [1590, 2, 0.1]), rows, { scan: 0 })),
    );
    await paraxial(['run', 'job.json', '--out', 'whole'], { cwd });
    expect((await submit(cwd)).stderr).toMatch(/^slurm: job \d+$/m);
    expect(outputsIn(join(cwd, 'out'))).toEqual(outputsIn(join(cwd, 'whole')));
  });

  it("is submitted, cancelled and taken up again by the manual's commands", async ({ expect }) => {
    const { cwd, steps } = await follow('docs/large-runs.md', newFolder());
    const printedBy = (name) => steps.findLast(({ words }) => words?.[0] === name).stdout;
    expect(printedBy('status')).toMatch(/^jobs +array \d+ .*then merge \d+$/m);
    expect(printedBy('run')).toContain(join(cwd, 'image/image.npy'));
  });

  it.for([
    [['--partition', 'none'], 1, /sbatch failed: .*invalid partition.*Check --partition/i],
    [['--sbatch=--array=1-2'], 2, /paraxial sets this itself/],
    [['--sbatch', 'long'], 2, /not one option of sbatch/],
    [['--executor', 'threads', '--time', '5'], 2, /--time is for Slurm/],
  ])('refuses %j', async ([words, status, message], { expect }) => {
    const cwd = copy();
    expect(await submit(cwd, ...words)).toMatchObject({
      status,
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(join(cwd, 'out/image.npy'))).toBe(false);
  });
});
