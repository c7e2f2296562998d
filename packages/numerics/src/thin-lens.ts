import type { Field, Slab } from '@paraxial/core';
import { realScalars, realVectors, type Complex } from '@paraxial/simd';
import type { PhaseSign } from './phase-shift.ts';

type Delay = (reference: number, sign: number, omegaGain: number) => void;

/** The gain in hertz from each group to the next, if it is the same in every lane. */
function groupSpacing({
  frequencies,
  frequencyCount,
  workspace: { lanes },
}: Field): number | undefined {
  if (frequencyCount <= lanes) return undefined;
  const spacing = frequencies[lanes] - frequencies[0];
  const even = frequencies
    .slice(lanes, frequencyCount)
    .every(
      (frequency, index) => Math.abs(frequency - frequencies[index] - spacing) < 1e-14 * frequency,
    );
  return even ? spacing : undefined;
}

/**
 * Multiplies the field by exp(i·ω·(s(x) − reference)·dz): the delay of a wave going straight on.
 * With evenly spaced frequencies, each group's factor is the last one's times a ratio that depends
 * on x alone, which saves most of the sines and cosines.
 */
export function thinLens(field: Field, slab: Slab): (reference: number, sign: PhaseSign) => void {
  const { workspace, groups, rows, rowLength } = field;
  const ratios = [0, 1].map(() => workspace.allocate(realScalars, rowLength));

  const build = (even: boolean): Delay =>
    workspace.kernel(['number', 'number', 'number'], (k, reference, sign, omegaGain) => {
      const halfTurns = sign.times(field.marchStep / Math.PI);
      if (even) {
        const cursors = [slab.slowness, ...ratios].map((block) => k.cursor(block.as(realVectors)));
        const [slowness, real, imaginary] = cursors;
        k.repeat(slab.slowness.as(realVectors).length, cursors, () => {
          const ratio = k.phasor(
            slowness.load().minus(reference).times(omegaGain.times(halfTurns)),
          );
          real.store(ratio.real);
          imaginary.store(ratio.imaginary);
        });
      }

      const [u, omega] = [k.cursor(field.values), k.cursor(field.angularFrequencies)];
      const [slowness, real, imaginary] = [slab.slowness, ...ratios].map((block) =>
        k.cursor(block),
      );
      k.repeat(rowLength, [u, slowness, real, imaginary], () => {
        const delayed = slowness.load().minus(reference).times(halfTurns);
        const ratio = k.complex(real.load(), imaginary.load());
        let lens: Complex | undefined;
        for (let group = 0; group < groups; group++) {
          lens = lens && even ? lens.times(ratio) : k.phasor(delayed.times(omega.load(group)));
          for (let row = group; row < rows; row += groups) {
            u.store(u.load(row * rowLength).times(lens), row * rowLength);
          }
        }
      });
    });

  const kernels: { even?: Delay; uneven?: Delay } = {};
  let tuned: { frequencies: readonly number[]; spacing?: number } | undefined;
  return (reference, sign) => {
    if (tuned?.frequencies !== field.frequencies) {
      tuned = { frequencies: field.frequencies, spacing: groupSpacing(field) };
    }
    const { spacing } = tuned;
    const delay =
      spacing === undefined ? (kernels.uneven ??= build(false)) : (kernels.even ??= build(true));
    delay(reference, sign, 2 * Math.PI * (spacing ?? 0));
  };
}
