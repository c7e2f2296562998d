import type { Field, Slab, Stepper } from '@paraxial/core';
import { complexVectors, realScalars, realVectors, type Complex, type Real } from '@paraxial/simd';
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
  const lenses = workspace.allocate(complexVectors, rowLength);
  const ratios = [0, 1].map(() => workspace.allocate(realScalars, rowLength));

  // On a time axis every position takes the same time, and so does the reference.
  const { stepTime, marchStep } = field;
  const halfTurns = (stepTime ?? marchStep) / Math.PI;
  const delayAt = (slowness: Real, reference: Real): Real =>
    stepTime === undefined ? slowness.minus(reference) : reference.negated().ifNegative(0, 1);

  const build = (even: boolean): Delay =>
    workspace.kernel(['number', 'number', 'number'], (k, reference, sign, omegaGain) => {
      const lensAt = (slowness: Real, omega: Real): Complex =>
        k.phasor(delayAt(slowness, reference).times(omega.times(sign).times(halfTurns)));
      if (even) {
        const cursors = [slab.slowness, ...ratios].map((block) => k.cursor(block.as(realVectors)));
        const [slowness, real, imaginary] = cursors;
        k.repeat(slab.slowness.as(realVectors).length, cursors, () => {
          const ratio = lensAt(slowness.load(), omegaGain);
          real.store(ratio.real);
          imaginary.store(ratio.imaginary);
        });
      }

      const groupsAtOnce = even ? groups : 1;
      for (let first = 0; first < groups; first += groupsAtOnce) {
        const omega = k.cursor(field.angularFrequencies).load(first);
        const [slowness, made] = [k.cursor(slab.slowness), k.cursor(lenses)];
        k.repeat(rowLength, [slowness, made], () => made.store(lensAt(slowness.load(), omega)));

        const [u, firstLens] = [k.cursor(field.values), k.cursor(lenses)];
        const [real, imaginary] = ratios.map((block) => k.cursor(block));
        k.repeat(rowLength, [u, firstLens, real, imaginary], () => {
          const ratio = k.complex(real.load(), imaginary.load());
          let lens = firstLens.load();
          for (let group = first; group < first + groupsAtOnce; group++, lens = lens.times(ratio)) {
            for (let row = group; row < rows; row += groups) {
              u.store(u.load(row * rowLength).times(lens), row * rowLength);
            }
          }
        });
      }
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

/** The whole step of a scheme that has no reference speed: its diffraction, then all of the delay. */
export function withThinLens(field: Field, slab: Slab, diffraction: Required<Stepper>): Stepper {
  const lens = thinLens(field, slab);
  return {
    step(): void {
      diffraction.step();
      lens(0, 1);
    },
    adjoint(): void {
      lens(0, -1);
      diffraction.adjoint();
    },
  };
}
