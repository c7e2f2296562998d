import type { ComplexNumber, PropagatorTraits } from '@paraxial/core';
import { polar } from '@paraxial/numerics';
import { bisect } from './bisection.ts';
import type { Check } from './check.ts';
import { combined, distance, norm, radians } from './lines.ts';
import { openWater } from './made-up-sea.ts';
import { depthsTo, soundSea, waterWavenumber } from './sea-trial.ts';
import { boundaryTraitsOf, raySlope, traitsOf, type Pair, type Subject } from './trial.ts';

const [range, sourceDepth, steepestDegrees] = [30, 2.3, 30];

/**
 * Pressure × √range of a point source in free space, by stationary phase under the declared
 * relation. Where that is the true cosine, this is √range·exp(ikR)/R exactly.
 */
function ray(traits: PropagatorTraits, drop: number): ComplexNumber {
  const sine = bisect((at) => raySlope(traits, at) - drop / range, -0.9, 0.9);
  const fanning = (raySlope(traits, sine + 1e-3) - raySlope(traits, sine - 1e-3)) / 2e-3;
  const path = range * traits.dispersion({ sine, contrast: 1 }) + drop * sine;
  return polar(1 / Math.sqrt(range * fanning * Math.sqrt(1 - sine ** 2)), waterWavenumber * path);
}

/** A point source and its image in the surface, in level and phase, over a floor too deep to hear. */
export async function checkLloydsMirror(
  pair: Pair,
  surface?: Subject<'boundary'>,
): Promise<Check[]> {
  const traits = traitsOf(pair.propagator);
  const effect = surface && boundaryTraitsOf(surface).effect;
  const image = effect?.kind === 'reflects' ? effect.coefficient : -1;
  const steepest = radians(Math.min(traits.accurateAngle, steepestDegrees));
  const depths = depthsTo(range * Math.tan(steepest) - sourceDepth, 50);
  const [line] = await soundSea(pair, {
    waveguide: {
      ...openWater(4 * range),
      steps: { range: 1 / 16, depth: traits.order.lateral === 2 ? 1 / 36 : 1 / 12 },
    },
    launch: { form: 'point', depth: sourceDepth },
    ranges: [range],
    depths,
    surface,
  });
  const expected = depths.map((depth) =>
    combined(ray(traits, depth - sourceDepth), image, ray(traits, depth + sourceDepth)),
  );
  return [
    { name: "Lloyd's mirror", measured: distance(line, expected) / norm(expected), limit: 0.02 },
  ];
}
