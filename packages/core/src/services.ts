import type { ServiceIdentifier } from 'inversify';
import type { Field, Slab, TimeField } from './field.ts';
import type { SourceSite } from './guided/area.ts';
import type { Sides } from './guided/passage.ts';
import type { Source } from './guided/source.ts';
import type { Waveguide } from './guided/waveguide.ts';
import type { Scheme } from './stages/design.ts';
import type { Medium } from './stages/environment.ts';
import type { Survey, WorkUnit } from './stages/starter.ts';
import type { Store } from './store.ts';

/** A plugin's link to the run. */
export interface Host {
  /**
   * The absolute path of an input file named in the pipeline. The file is recorded in `run.json`
   * and guarded against being overwritten; a missing one is refused.
   */
  input(path: string): string;
  /** Tells the user something that may spoil the result. One or more full sentences. */
  warn(message: string): void;
  /** Zeros that every thread can read: in memory if the run has room, and otherwise on disk. */
  store(length: number): Store;
  /**
   * Within `once`: bulk work that fills stores, and that the plan does not depend on. It waits until
   * the job is known to fit. It is done before any march, and by `validate` too.
   */
  later(work: () => void): void;
  /**
   * Declares large working memory outside stores, before it is taken. It is held only while
   * `planning`, once for the whole `run`, or by each `thread`. A job that has no room for it is
   * refused, with `purpose` as the subject: "the headers of 9000000 traces".
   */
  reserve(bytes: number, held: 'planning' | 'run' | 'thread', purpose: string): void;
  /**
   * Every thread creates the stages anew. Work wrapped here is done once, while planning, and
   * the other threads receive its result: a record of tables, stores and plain data. What is made on
   * `store` or `sharedSamples` is not copied. Where the work gives a promise, await the result.
   */
  once<Result extends object>(key: string, work: () => Result): Result;
}

/**
 * All that a stage can ask for, by the name that it lists in `needs`. A job has a `medium` and a
 * `survey`; or a `waveguide`, its `sides` and a `source`; or only a `scheme` to design. What a
 * starter or an imager needs tells which kind it serves.
 */
export interface Services {
  host: Host;
  medium: Medium;
  survey: Survey;
  site: SourceSite;
  waveguide: Waveguide;
  sides: Sides;
  source: Source;
  scheme: Scheme;
  unit: WorkUnit;
  field: Field;
  /** In place of `field`, for a propagator in the time domain. */
  timeField: TimeField;
  slab: Slab;
}

/** The container's typed key for a service. */
export function serviceToken<Name extends keyof Services>(
  name: Name,
): ServiceIdentifier<Services[Name]> {
  return Symbol.for(`paraxial.service.${name}`);
}
