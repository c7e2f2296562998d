import { definePlugin, z, type Plugin } from '@paraxial/core';
import { polar } from '../complex-value.ts';
import { thinLens } from '../thin-lens.ts';
import { fourierTraits } from './traits.ts';
import { plainStepper } from './wave.ts';

interface FormulaScheme<Schema extends z.ZodType> {
  readonly name: string;
  readonly summary: string;
  readonly details?: string;
  readonly options?: Schema;
  /**
   * In rad/m, from k = ω/v and the size of the lateral wavenumber. Where it is not a finite number,
   * as with the root of a negative one, the wave decays as an evanescent one does.
   */
  kz(
    this: void,
    wave: { readonly k: number; readonly kx: number },
    options: z.output<Schema>,
  ): number;
}

/**
 * A whole propagator from a formula for kz. Each step applies the formula at the slab's mean slowness,
 * and then a thin lens for the slowness at each position. Its traits and its adjoint follow.
 */
export function defineFormulaScheme<Schema extends z.ZodType = z.ZodType<object, object>>({
  kz,
  options = z.strictObject({}) as z.ZodType as Schema,
  ...described
}: FormulaScheme<Schema>): Plugin<'propagator', Schema> {
  return definePlugin({
    ...described,
    kind: 'propagator',
    options,
    traits: (chosen) =>
      fourierTraits({
        dispersion: ({ sine, contrast }) =>
          kz({ k: 1 / contrast, kx: Math.abs(sine) }, chosen) + 1 - 1 / contrast,
        reusable: true,
      }),
    needs: ['field', 'slab'],
    create(chosen, { field, slab }) {
      const lens = thinLens(field, slab);
      const shift = plainStepper({ field, slab }, (wave, sign) => {
        const { wavenumbers, dz } = wave;
        const k = wave.omega * wave.meanSlowness;
        wave.toWavenumbers();
        wave.multiply((place) => {
          const kx = wavenumbers[place];
          const vertical = kz({ k, kx }, chosen);
          if (typeof vertical !== 'number')
            throw new TypeError(`kz gave ${vertical}, not a number`);
          return Number.isFinite(vertical)
            ? polar(1, sign * vertical * dz)
            : polar(kx > k ? Math.exp(-dz * Math.sqrt(kx ** 2 - k ** 2)) : 0, 0);
        });
        wave.toPositions();
      });
      return {
        step(): void {
          shift.step();
          lens(slab.meanSlowness, 1);
        },
        adjoint(): void {
          lens(slab.meanSlowness, -1);
          shift.adjoint();
        },
      };
    },
  });
}
