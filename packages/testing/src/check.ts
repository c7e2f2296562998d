import type { Check } from '@paraxial/core';

export type { Check };

/** The checks that fail. A measurement that is not a number fails too. */
export function failures(checks: readonly Check[]): Check[] {
  return checks.filter(({ measured, limit }) => !(measured <= limit));
}
