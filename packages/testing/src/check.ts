/** One measurement, beside the most that the plugin's declarations allow. */
export interface Check {
  readonly name: string;
  readonly measured: number;
  readonly limit: number;
}

/** The checks that fail. A measurement that is not a number fails too. */
export function failures(checks: readonly Check[]): Check[] {
  return checks.filter(({ measured, limit }) => !(measured <= limit));
}
