import {
  coordinate,
  shown,
  type Direction,
  type Field,
  type Slice,
  type Starter,
  type Stepper,
  type WorkUnit,
} from '@paraxial/core';
import { Observable } from 'rxjs';
import { RunFailure } from '../failure.ts';
import { loadField, viewField } from './field.ts';
import { maskSides } from './masks.ts';
import type { SlabReader } from './slabs.ts';
import { FieldWatch, growthLimit } from './watch.ts';

/** Measuring the field costs about a twentieth of a step, so it is done at every eighth. */
const stepsPerCheck = 8;

/** One unit's field and the means to move it between levels, boundaries and medium included. */
export interface March {
  readonly field: Field;
  /** From `level` to the next. */
  advance(level: number): void;
  /** The adjoint of `advance(level)`. */
  retreat(level: number): void;
}

export function createMarch(field: Field, slab: SlabReader, stepper: Stepper): March {
  const mask = maskSides(field);
  return {
    field,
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

/** The stream of one unit's slices, one for each level. It runs within `subscribe`. */
export function marchSlices(
  march: March,
  { starter, unit, direction }: { starter: Starter; unit: WorkUnit; direction: Direction },
): Observable<Slice> {
  return new Observable((subscriber) => {
    const { field } = march;
    const axis = starter.survey.grid.march;
    const steps = axis.count - 1;
    if (starter.firstField) loadField(field, starter.firstField(unit));
    const addSources = starter.sources?.(field, unit);
    const watch = new FieldWatch(field);
    watch.start();

    const slice = { level: 0, table: viewField(field), field };
    for (let step = 0; step <= steps && !subscriber.closed; step++) {
      slice.level = direction === 'forward' ? step : steps - step;
      if (step > 0 && direction === 'forward') march.advance(slice.level - 1);
      if (step > 0 && direction === 'adjoint') march.retreat(slice.level);
      if (addSources) watch.supply(addSources(slice));
      const frequency = step % stepsPerCheck === 0 || step === steps ? watch.blownUp() : undefined;
      if (frequency !== undefined) {
        throw new RunFailure(
          `The field blew up by step ${step} of ${steps} ` +
            `(${axis.name} = ${shown(coordinate(axis, slice.level))} ${axis.unit}), at ` +
            `${shown(frequency, 4)} Hz: it is not finite, or over ${growthLimit} times its sources. ` +
            'Smooth the model, refine the grid, or choose another propagator or boundary.',
        );
      }
      subscriber.next(slice);
    }
    subscriber.complete();
  });
}
