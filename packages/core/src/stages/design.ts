import type { Table, TableDescription } from '../tables.ts';
import type { Evaluation } from './optimizer.ts';
import type { PropagatorTraits } from './propagator.ts';

/** The propagator whose coefficients a pipeline designs, as it stands at the start. */
export interface Scheme {
  readonly name: string;
  readonly traits: PropagatorTraits;
}

/** What an imager gives that judges a scheme by its dispersion relation, and marches nothing. */
export interface Criterion {
  /** Lower is better. */
  judge(traits: PropagatorTraits): Evaluation;
  /** The last word, which may take longer: a value again, and a clause for the user. */
  verdict(traits: PropagatorTraits): { readonly value: number; readonly text: string };
  readonly results: readonly TableDescription[];
  /** The results: curves of the scheme at the start and as designed. */
  compare(start: PropagatorTraits, designed: PropagatorTraits): Table[];
}
