import { accessSync, constants, statSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { InputError, isInputError, type Host } from '@paraxial/core';
import { stampOf } from '../checkpoint/identity.ts';
import { packRecord, unpackRecord, type PackedRecord } from '../execute/packing.ts';
import { newStore, type Scratch } from '../scratch.ts';
import { underOption, type HostFactory } from './wiring.ts';

/** What the stages told the planning thread. */
export interface Findings {
  /** Absolute paths, each with its stamp from before it was read. */
  readonly inputs: Map<string, string>;
  readonly warnings: Set<string>;
  /** The results of `host.once`, ready to go to the workers. */
  readonly shared: Map<string, PackedRecord>;
  /** Without it, all stays in memory. */
  readonly scratch?: Scratch;
  /** Only while planning. Without it, memory has no bound and no work waits. */
  readonly budget?: Budget;
}

/** The memory that a job may have, and what its stages want of it besides their stores. */
export interface Budget {
  /** In bytes. */
  readonly memory: number;
  /** In bytes: the most at one time while planning, all for the run, and all for each thread. */
  readonly reserved: Record<Parameters<Host['reserve']>[1], number>;
  /** What is in `reserved` already. A stage may be created twice, as when a propagator is chosen. */
  readonly purposes: Set<string>;
  /** What `host.later` was given, in order. */
  readonly waiting: (() => void)[];
}

export function newBudget(memory: number): Budget {
  return { memory, reserved: { planning: 0, run: 0, thread: 0 }, purposes: new Set(), waiting: [] };
}

/** The program itself, and the pieces in which stores are filled. */
const planningBytes = 100 * 2 ** 20;

function reserve({ memory, reserved }: Budget, ...asked: Parameters<Host['reserve']>): void {
  const [bytes, held, purpose] = asked;
  reserved[held] = held === 'planning' ? Math.max(reserved[held], bytes) : reserved[held] + bytes;
  const needed = planningBytes + reserved.run + (held === 'planning' ? bytes : 0);
  // What is small, or not taken yet, is left to the plan, which knows the job's whole need.
  if (held === 'thread' || bytes < planningBytes / 4 || needed <= memory) return;
  const megabytes = (size: number): string => `${Math.ceil(size / 2 ** 20)}M`;
  throw new InputError({
    place: '--memory',
    problem: `the job needs at least ${megabytes(needed)} for ${purpose}, and may have ${megabytes(memory)}`,
    cure: 'Give it more memory, or part the data among several jobs.',
  });
}

function requireReadable(path: string, shownPath: string): void {
  let problem: string | undefined;
  try {
    accessSync(path, constants.R_OK);
    if (!statSync(path).isFile()) problem = 'is not a file';
  } catch (error) {
    problem =
      (error as NodeJS.ErrnoException).code === 'EACCES' ? 'may not be read' : 'does not exist';
  }
  if (problem === undefined) return;
  throw new InputError({
    problem: `${shownPath} ${problem}`,
    cure: 'Check the name. Paths are relative to the pipeline file.',
  });
}

/** Hosts that note all in `findings`, and reuse the work that is already there. */
export function hostsFor(findings: Findings): HostFactory {
  return (stage): Host => ({
    input(name) {
      const path = resolve(stage.folder, name);
      requireReadable(path, isAbsolute(name) ? name : join(stage.folder, name));
      if (!findings.inputs.has(path)) findings.inputs.set(path, stampOf(path));
      return path;
    },
    warn: (message) => void findings.warnings.add(message),
    store: (length) => newStore(findings.scratch, length),
    later(work) {
      if (!findings.budget) return work();
      findings.budget.waiting.push(() => {
        try {
          work();
        } catch (error) {
          throw isInputError(error) ? underOption(error, stage.path) : error;
        }
      });
    },
    reserve(...asked) {
      const { budget } = findings;
      const key = [...stage.path, ...asked].join('.');
      if (!budget || budget.purposes.has(key)) return;
      budget.purposes.add(key);
      reserve(budget, ...asked);
    },
    once<Result extends object>(name: string, work: () => Result): Result {
      const key = [...stage.path, name].join('.');
      const known = findings.shared.get(key);
      if (known) return unpackRecord(known) as Result;
      const keep = (found: object): object => {
        findings.shared.set(key, packRecord(found));
        return found;
      };
      const result = work();
      return (result instanceof Promise ? result.then(keep) : keep(result)) as Result;
    },
  });
}

export function noFindings(shared: Findings['shared'] = new Map(), scratch?: Scratch): Findings {
  return { inputs: new Map(), warnings: new Set(), shared, scratch };
}
