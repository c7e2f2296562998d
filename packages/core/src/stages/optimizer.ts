import { defer, from, type Observable } from 'rxjs';

export interface Evaluation {
  readonly value: number;
  readonly gradient?: Float64Array;
  /** Where the value is half a sum of squares. */
  readonly residuals?: Float64Array;
}

/** All that an optimizer sees of a problem, whether inversion, migration or scheme design. */
export interface Objective {
  readonly start: Float64Array;
  /** Finite, so that they also tell each parameter's scale. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The value is infinite where the parameters make no sense. */
  evaluate(parameters: Float64Array, wanted: readonly (keyof Evaluation)[]): Promise<Evaluation>;
}

export interface Iterate extends Evaluation {
  readonly parameters: Float64Array;
}

/** What an optimizer plugin gives. Each emission is the best point so far, the start among them. */
export interface Optimizer {
  minimise(objective: Objective): Observable<Iterate>;
}

/** An optimizer from a generator of ever better points. */
export function optimizerFrom(search: (objective: Objective) => AsyncIterable<Iterate>): Optimizer {
  return { minimise: (objective) => defer(() => from(search(objective))) };
}
