import type { Plugin, PropagatorTraits, Sampling } from '@paraxial/core';
import { polar } from '@paraxial/numerics';
import { openTrial, type Pair, type Subject } from './trial.ts';

/** Half the width of the wave's flat top, in wavelengths. Its edges are not felt in the middle. */
const flatWidth = 60;

/** The scheme in double precision if it has that, between the first sides that it takes. */
export function pairForMeasuring(
  { plugin, options }: Subject<'propagator'>,
  boundaries: readonly Plugin<'boundary'>[],
): Pair | undefined {
  const precise = plugin.options.safeParse({ ...options, precision: 'double' });
  const propagator = {
    plugin,
    options: precise.success ? { ...options, precision: 'double' } : options,
  };
  const { boundaryForms } = plugin.traits(plugin.options.parse(propagator.options ?? {}));
  const boundary = boundaries.find((each) => {
    const defaults = each.options.safeParse({});
    return defaults.success && boundaryForms.includes(each.traits(defaults.data).form);
  });
  return boundary && { propagator, boundary: { plugin: boundary } };
}

/**
 * kz/k as one real step of a plane wave gives it, and as the scheme's relation does. The speed is
 * 1 m/s at 1 Hz, and half of the model has another that brings about the contrast.
 */
export async function measureCosine(
  pair: Pair,
  { reference, dispersion }: PropagatorTraits,
  { sine, contrast }: { sine: number; contrast: number },
  sampling: Sampling,
): Promise<{ sampled: number; continuous: number }> {
  const centre = Math.round(1.7 * flatWidth * sampling.lateral);
  const otherSpeed = reference ? { slowest: contrast, mean: 1 / (2 / contrast - 1) }[reference] : 1;
  const trial = await openTrial(pair, {
    x: { count: 4 * centre, step: 1 / sampling.lateral },
    z: { count: 2, step: 1 / sampling.march },
    speed: (_, position) => (position < 2 * centre ? 1 : otherSpeed),
    frequencies: [1],
  });
  trial.write(
    Array.from({ length: 2 * centre }, (_, node) => {
      const wavelengths = (node - centre) / sampling.lateral;
      return polar(Math.exp(-((wavelengths / flatWidth) ** 8)), 2 * Math.PI * sine * wavelengths);
    }),
  );
  trial.marchDown();
  const continuous = dispersion({ sine, contrast: trial.contrastOf(1) });
  const stepPhase = (2 * Math.PI) / sampling.march;
  const excess = polar(1, -continuous * stepPhase).times(trial.field.get(0, centre));
  return {
    continuous,
    sampled: continuous + Math.atan2(excess.imaginary, excess.real) / stepPhase,
  };
}
