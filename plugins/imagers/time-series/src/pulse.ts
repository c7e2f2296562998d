import { InputError, rickerSpectrum, shown, type Host } from 'paraxial/plugin';

/** The source's signal s(t), which is zero-phase, and 1 at t = 0. */
export interface Pulse {
  /** The spacing of the frequencies, in Hz. */
  readonly spacing: number;
  /** For each frequency, so that s(t) = Σ weight·cos ωt. */
  readonly weights: readonly number[];
  /** Seconds from its centre to where it has died away. */
  readonly halfLength: number;
}

/** A wavelet that loses more than this share of its height is visibly changed. */
const tolerableLoss = 0.02;

function spacingOf(frequencies: readonly number[]): number {
  const spacing = (frequencies.at(-1)! - frequencies[0]) / (frequencies.length - 1);
  const even = frequencies.every(
    (frequency, at) => Math.abs(frequency - frequencies[0] - at * spacing) < 1e-6 * spacing,
  );
  if (even) return spacing;
  throw new InputError({
    problem: `a time series needs frequencies that rise evenly, and ${frequencies.length === 1 ? 'there is only one' : 'these do not'}`,
    cure: 'Write starter.frequency as { from: 20, to: 100, step: 0.5 }. The traces then last 1/step seconds.',
    option: [],
  });
}

export function pulseOf(
  frequencies: readonly number[],
  ricker: number | undefined,
  host: Host,
): Pulse {
  const spacing = spacingOf(frequencies);
  const count = frequencies.length;
  if (ricker === undefined) {
    // A Hann taper, whose zeros lie one step outside the band. Its values sum to (count + 1)/2.
    const weights = frequencies.map(
      (_, at) => (2 * Math.sin((Math.PI * (at + 1)) / (count + 1)) ** 2) / (count + 1),
    );
    return { spacing, weights, halfLength: 2 / ((count + 1) * spacing) };
  }
  const weights = frequencies.map((frequency) => 2 * spacing * rickerSpectrum(ricker, frequency));
  const height = weights.reduce((sum, weight) => sum + weight);
  if (height < 1 - tolerableLoss) {
    host.warn(
      `The band from ${shown(frequencies[0])} to ${shown(frequencies.at(-1)!)} Hz cuts off the ` +
        `${shown(ricker)} Hz Ricker wavelet, which keeps ${Math.round(100 * height)}% of its height ` +
        `and will ring. It needs about ${shown(ricker / 5, 3)} to ${shown(2.6 * ricker, 3)} Hz.`,
    );
  }
  return { spacing, weights, halfLength: 1.2 / ricker };
}
