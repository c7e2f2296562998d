import { z, type Coefficient } from 'paraxial/plugin';

const names = ['a0', 'a1', 'a2', 'b0', 'b1', 'b2'] as const;

/** α = (1 − p)·(a0 + a1·p + a2·p²) and β = b0 + b1·p + b2·p², where p is the contrast. */
export type Coefficients = Record<(typeof names)[number], number>;

const presets = {
  /** These match the Taylor series to the fourth power of the sine. */
  plain: { a0: 0.5, a1: 0, a2: 0, b0: 0.25, b1: 0.25, b2: 0.25 },
  /** The least largest relative error in kz up to 65°, for contrasts from 1/3 to 1. */
  optimised: { a0: 0.47074, a1: -0.0246, a2: 0.00624, b0: 0.40321, b1: 0.24261, b2: 0.21643 },
} satisfies Record<string, Coefficients>;

const number = z.number();

export const coefficientsOption = z
  .union([
    z.enum(['plain', 'optimised']),
    z.strictObject({ a0: number, a1: number, a2: number, b0: number, b1: number, b2: number }),
  ])
  .default('optimised')
  .describe('A set by name, the file that a design wrote, or the six numbers themselves.');

export function coefficientsOf(chosen: z.output<typeof coefficientsOption>): Coefficients {
  return typeof chosen === 'string' ? presets[chosen] : chosen;
}

export function designable(values: Coefficients): Coefficient[] {
  return names.map((name) => ({
    name,
    value: values[name],
    lower: name.endsWith('0') ? 0 : -1,
    upper: 1,
  }));
}
