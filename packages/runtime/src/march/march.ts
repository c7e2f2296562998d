import {
  coordinate,
  shown,
  type Axis,
  type Direction,
  type Slice,
  type Starter,
  type Stepper,
  type Table,
  type WorkUnit,
} from '@paraxial/core';
import { Observable, type Subscriber } from 'rxjs';
import { RunFailure } from '../failure.ts';
import { viewField, type LaneField } from './field.ts';
import { maskSides } from './masks.ts';
import type { SlabReader } from './slabs.ts';
import { FieldWatch, growthLimit } from './watch.ts';

/** Measuring the field costs about a twentieth of a step, so it is done at every eighth. */
const stepsPerCheck = 8;

/** One unit's field and the means to move it between levels, boundaries and medium included. */
export interface March {
  readonly field: LaneField;
  readonly slab: SlabReader;
  /** The field's memory, as every slice carries it. */
  readonly table: Table;
  readonly watch: FieldWatch;
  /** From `level` to the next. */
  advance(level: number): void;
  /** The adjoint of `advance(level)`. */
  retreat(level: number): void;
}

export function createMarch(field: LaneField, slab: SlabReader, stepper: Stepper): March {
  const mask = maskSides(field);
  return {
    field,
    slab,
    table: viewField(field),
    watch: new FieldWatch(field),
    advance(level) {
      slab.load(level);
      stepper.step();
      mask();
    },
    retreat(level) {
      if (!stepper.adjoint) throw new RunFailure('The propagator gives no adjoint step.');
      slab.load(level);
      mask();
      stepper.adjoint();
    },
  };
}

export interface MarchOrder {
  readonly starter: Starter;
  readonly unit: WorkUnit;
  readonly direction: Direction;
  /** Called after each slice. The march waits for any promise that it gives. */
  afterSlice?(): Promise<void> | undefined;
}

/** Stops a march whose field has blown up by its `step`th step, which reached `level` of the axis. */
export function requireBounded(watch: FieldWatch, axis: Axis, step: number, level: number): void {
  const due = step % stepsPerCheck === 0 || step === axis.count - 1;
  const frequency = due ? watch.blownUp() : undefined;
  if (frequency === undefined) return;
  throw new RunFailure(
    `The field blew up by step ${step} of ${axis.count - 1} ` +
      `(${axis.name} = ${shown(coordinate(axis, level))} ${axis.unit}), at ` +
      `${shown(frequency, 4)} Hz: it is not finite, or over ${growthLimit} times its sources. ` +
      'Try double precision, a smoother model, or another propagator or boundary.',
  );
}

async function emitSlices(
  march: March,
  order: MarchOrder,
  subscriber: Subscriber<Slice>,
): Promise<void> {
  const { field, table, watch } = march;
  const { starter, unit, direction } = order;
  const axis = starter.survey.grid.march;
  const steps = axis.count - 1;
  if (starter.firstField) field.load(starter.firstField(unit));
  const addSources = starter.sources?.(field, unit);
  watch.start();

  const slice = { level: 0, table, field };
  for (let step = 0; step <= steps && !subscriber.closed; step++) {
    slice.level = direction === 'forward' ? step : steps - step;
    if (step > 0 && direction === 'forward') march.advance(slice.level - 1);
    if (step > 0 && direction === 'adjoint') march.retreat(slice.level);
    if (addSources) watch.supply(addSources(slice));
    requireBounded(watch, axis, step, slice.level);
    subscriber.next(slice);
    const pause = order.afterSlice?.();
    if (pause) await pause;
  }
  subscriber.complete();
}

/** The stream of one unit's slices, one for each level. */
export function marchSlices(march: March, order: MarchOrder): Observable<Slice> {
  return new Observable((subscriber) => {
    emitSlices(march, order, subscriber).catch((error: unknown) => subscriber.error(error));
  });
}
