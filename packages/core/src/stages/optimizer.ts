import type { Observable } from 'rxjs';

export interface Evaluation {
  readonly value: number;
  readonly gradient?: Float64Array;
  /** Where the value is half a sum of squares. */
  readonly residuals?: Float64Array;
}

/** All that an optimizer sees of a problem, whether inversion, migration or scheme design. */
export interface Objective {
  readonly start: Float64Array;
  readonly lower?: Float64Array;
  readonly upper?: Float64Array;
  evaluate(parameters: Float64Array, wanted: readonly (keyof Evaluation)[]): Promise<Evaluation>;
}

export interface Iterate extends Evaluation {
  readonly parameters: Float64Array;
}

/** What an optimizer plugin gives. Each emission is the best point so far. */
export interface Optimizer {
  minimise(objective: Objective): Observable<Iterate>;
}
