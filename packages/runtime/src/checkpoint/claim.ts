// One run at a time in a folder. Each leaves its card there and then looks for others, which needs
// no lock of the file system's, and so works on a shared one.
import { randomUUID } from 'node:crypto';
import {
  mkdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { messageOf, RunFailure } from '../failure.ts';
import { namesIn, readJson } from './durable.ts';

/** The hidden folder, within that of the outputs, that holds a run's state. */
export function stateFolder(outputs: string): string {
  return join(outputs, '.paraxial');
}

interface Owner {
  readonly host: string;
  readonly pid: number;
  /** When the process began, where the system tells, since its number may be used again. */
  readonly birth?: string;
  readonly slurmJob?: string;
}

/** A run touches its card this often. One on another host is taken for dead after ten beats. */
const beatMilliseconds = 60_000;

/** Nothing for a process that has ended and only waits to be reaped. */
function birthOf(pid: number): string | undefined {
  try {
    const facts = readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ').at(-1)!.split(' ');
    return facts[0] === 'Z' ? undefined : facts[19];
  } catch {
    return undefined;
  }
}

function millisecondsSinceTouched(card: string): number {
  return Date.now() - (statSync(card, { throwIfNoEntry: false })?.mtimeMs ?? 0);
}

async function isAlive({ host, pid, birth, slurmJob }: Owner, card: string): Promise<boolean> {
  if (host !== hostname()) {
    const queued =
      slurmJob &&
      (await (await import('../slurm/commands.ts')).queueOf([slurmJob]).catch(() => undefined));
    // A job that has been requeued finds its own card.
    if (queued) return queued.length > 0 && slurmJob !== process.env.SLURM_JOB_ID;
    return millisecondsSinceTouched(card) < 10 * beatMilliseconds;
  }
  if (birth !== undefined) return birthOf(pid) === birth;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Another run that is at work in a state folder, if one is. The cards of dead ones are removed. */
async function rivalIn(
  folder: string,
  own: string,
): Promise<(Owner & { card: string }) | undefined> {
  for (const name of namesIn(folder).filter((each) => each.startsWith('owner-'))) {
    const card = join(folder, name);
    if (card === own) continue;
    const owner = readJson<Owner>(card);
    if (owner && (await isAlive(owner, card))) return { ...owner, card };
    // A card that cannot be read yet is that of a run which has still to look, and will see ours.
    if (owner || millisecondsSinceTouched(card) > 1000) rmSync(card, { force: true });
  }
  return undefined;
}

/** Makes the folder this run's. Returns what gives it up, and removes any folder that it made and left empty. */
export async function claimFolder(
  outputs: string,
  patienceSeconds: number = 0,
): Promise<() => void> {
  const folder = stateFolder(outputs);
  const card = join(folder, `owner-${randomUUID()}.json`);
  const { pid, env } = process;
  const self: Owner = { host: hostname(), pid, birth: birthOf(pid), slurmJob: env.SLURM_JOB_ID };
  let made: string | undefined;
  const withdraw = (): void => {
    try {
      rmSync(card, { force: true });
      for (let empty = folder; empty.startsWith(made ?? folder); empty = dirname(empty))
        rmdirSync(empty);
    } catch {
      // It holds outputs or checkpoints.
    }
  };
  // Two that begin together see each other, so both step back for a while of their own.
  for (let tries = 4 + 20 * patienceSeconds; ; await pause(100 * Math.random())) {
    try {
      const first = mkdirSync(folder, { recursive: true });
      made ??= first;
      writeFileSync(card, JSON.stringify(self));
    } catch (error) {
      // Another run may just have removed the empty folder.
      if ((error as NodeJS.ErrnoException).code === 'ENOENT' && --tries > 0) continue;
      withdraw();
      throw new RunFailure(
        `${outputs} cannot be written to (${messageOf(error)}). Nothing was changed. Make room, or choose another folder with --out.`,
      );
    }
    const rival = await rivalIn(folder, card);
    if (!rival) break;
    rmSync(card);
    if (--tries > 0) continue;
    throw new RunFailure(
      `Another run is at work in ${outputs}: process ${rival.pid} on ${rival.host}. Nothing was changed. ` +
        `Wait for it, or choose another folder with --out. If it has ended, delete ${rival.card}.`,
    );
  }
  const beat = setInterval(() => {
    try {
      utimesSync(card, new Date(), new Date());
    } catch {
      // Someone has deleted it. The outputs still appear whole.
    }
  }, beatMilliseconds).unref();
  return () => {
    clearInterval(beat);
    withdraw();
  };
}
