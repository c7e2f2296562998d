import { complex, packed, setValue, type MadeStep } from 'paraxial/plugin';

/** √(1 + q) ≈ 1 + (q/2)/(1 + b·q), with q = (X − k₀²)/k₀². This is b for each equation. */
export const denominators = { narrow: 0, wide: 0.25 };

/**
 * (1 + w̄·q)·u⁺ = (1 + w·q)·u, with w = b + i·k₀·length/4, written as a constant and one fraction.
 * The marched envelope leaves out exp(i·k₀·range), and is linear between steps.
 */
export function crankNicolsonStep(b: number, reference: number, length: number): MadeStep {
  const [w, conjugate] = [1, -1].map((sign) => complex(b, (sign * reference * length) / 4));
  const constant = w.over(conjugate);
  const scale = conjugate.inverse().times(reference ** 2);
  const undo = constant.inverse();
  return {
    length,
    carrier: reference,
    constant,
    poles: packed([complex(reference ** 2).minus(scale)]),
    residues: packed([complex(1).minus(constant).times(scale)]),
    excess: 0,
    readout(distance, weights) {
      // The field before the step was (u⁺ − term)/constant.
      const before = 1 - distance / length;
      setValue(weights, 0, undo.times(-before));
      setValue(weights, 1, undo.times(before).plus(1 - before));
    },
  };
}
