import type { Table } from '@paraxial/core';
import type { Observable } from 'rxjs';
import type { UnitMessage } from './messages.ts';

/** One time over some of a job's units. Most jobs make one pass, and an optimizer makes many. */
export interface Pass extends Pick<UnitMessage, 'sweep' | 'question' | 'refinement'> {
  /** The same in every run of the job, so that it can name stored work. */
  readonly name: string;
  /** Places among the job's units, in the order of merging. */
  readonly units: readonly number[];
  /** How many units are being asked for together with these, these included. */
  readonly together: number;
}

/** Where units are computed. It is asked only for those that no checkpoint holds. */
export interface Executor {
  /**
   * Emits the tables of a pass's units, from place `from` up to `to`, in that order. Or it arranges
   * for them to be stored as checkpoints and for the run to be started again, and fails with `Deferred`.
   */
  compute(pass: Pass, from: number, to: number): Observable<Table[]>;
}

/** This process has done its part, and another will go on from the checkpoints. */
export class Deferred extends Error {}
