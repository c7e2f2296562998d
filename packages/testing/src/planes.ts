import type { ComplexNumber, PropagatorTraits } from '@paraxial/core';
import { complex, polar } from '@paraxial/numerics';
import type { Check } from './check.ts';
import { beam, combined, innerProduct, norm, radians } from './lines.ts';
import { boundaryTraitsOf, openTrial, traitsOf, type Line, type Pair } from './trial.ts';

// Lengths in these trials are in wavelengths: the speed is 1 m/s, at 1 Hz.
const wavenumber = 2 * Math.PI;

/** A round Gaussian beam about the middle node of a square of cells. Its heading is in degrees. */
export function planeBeam(
  { count, step }: { count: number; step: number },
  width: number,
  heading: { dip: number; azimuth: number },
): Line {
  const [alongX, alongY] = sinesOf(heading).map((sine) =>
    beam(count, count / 2, width / step, wavenumber * sine * step),
  );
  return alongY.flatMap((factor) =>
    alongX.map((value) => complex(value.real, value.imaginary).times(factor)),
  );
}

function sinesOf({ dip, azimuth }: { dip: number; azimuth: number }): number[] {
  return [Math.cos, Math.sin].map((part) => Math.sin(radians(dip)) * part(radians(azimuth)));
}

/** Gauss–Hermite nodes and weights for a normal distribution of unit variance. */
const hermite = [
  [0, 8 / 15],
  ...[1, -1].flatMap((sign) => [
    [sign * Math.sqrt(5 - Math.sqrt(10)), (7 + 2 * Math.sqrt(10)) / 60],
    [sign * Math.sqrt(5 + Math.sqrt(10)), (7 - 2 * Math.sqrt(10)) / 60],
  ]),
];

/** What the declared relation makes of a beam's centre in one step, summed over its plane waves. */
function declaredCentre(
  { dispersion }: PropagatorTraits,
  [x, y]: number[],
  { width, contrast, stepPhase }: Record<'width' | 'contrast' | 'stepPhase', number>,
): ComplexNumber {
  const spread = Math.SQRT2 / (wavenumber * width);
  let sum: ComplexNumber = complex(0);
  for (const [xNode, xWeight] of hermite) {
    for (const [yNode, yWeight] of hermite) {
      const [xSine, ySine] = [x + spread * xNode, y + spread * yNode];
      const azimuth = Math.atan2(ySine, xSine) / radians(1);
      const cosine = dispersion({ sine: Math.hypot(xSine, ySine), azimuth, contrast });
      sum = combined(sum, xWeight * yWeight, polar(1, cosine * stepPhase));
    }
  }
  return sum;
}

/**
 * One step of beams at four azimuths, against the declared relation. A plane fine enough to hide the
 * grid's error would be huge, so that error is extrapolated away from two coarse ones.
 */
export async function checkAzimuths(pair: Pair): Promise<Check[]> {
  const traits = traitsOf(pair.propagator);
  const otherSpeed = traits.physics.includes('lateral-variation') ? 0.6 : 1;
  const headings = [0, 45, 110, 330].map((azimuth) => ({ dip: 40, azimuth }));
  const [width, stepPhase] = [4, wavenumber / 48];
  const errorsAt = async (points: number): Promise<number[]> => {
    const side = { count: 24 * points, step: 1 / points };
    const trial = await openTrial(pair, {
      x: side,
      y: side,
      z: { count: 2, step: stepPhase / wavenumber },
      speed: (_, position) => (position < 2 * side.count ? otherSpeed : 1),
      frequencies: headings.map(() => 1),
    });
    headings.forEach((heading, lane) => trial.write(planeBeam(side, width, heading), lane));
    trial.marchDown();
    const contrast = trial.contrastOf(1);
    return headings.map((heading, lane) => {
      const declared = declaredCentre(traits, sinesOf(heading), { width, contrast, stepPhase });
      const found = trial.field.get(lane, (side.count * (side.count + 1)) / 2);
      const ratio = innerProduct([declared], [found]);
      return Math.atan2(ratio.imaginary, ratio.real) / stepPhase;
    });
  };
  const { lateral } = traits.order;
  let errors = await errorsAt(6);
  if (lateral !== 'exact') {
    const fine = await errorsAt(12);
    errors = errors.map((coarse, at) => fine[at] + (fine[at] - coarse) / (2 ** lateral - 1));
  }
  return [{ name: 'plane-wave phase', measured: Math.max(...errors.map(Math.abs)), limit: 1e-3 }];
}

/**
 * Beams leave by each side and by a corner. What is left in the plane has come back, or is the 1%
 * of a narrow beam that travels almost straight on.
 */
export async function checkSidesOfPlane(pair: Pair): Promise<Check[]> {
  const { effect } = boundaryTraitsOf(pair.boundary);
  if (effect.kind !== 'absorbs') return [];
  const side = { count: 60, step: 1 / 5 };
  const headings = [0, 90, 200, 315].map((azimuth) => ({ dip: 40, azimuth }));
  const trial = await openTrial(pair, {
    x: side,
    y: side,
    z: { count: 131, step: 1 / 4 },
    speed: () => 1,
    frequencies: headings.map(() => 1),
  });
  const beams = headings.map((heading) => planeBeam(side, 2.2, heading));
  beams.forEach((start, lane) => trial.write(start, lane));
  trial.marchDown();
  const left = beams.map((start, lane) => norm(trial.read(lane)) / norm(start));
  return [{ name: 'reflection', measured: Math.max(...left), limit: effect.reflection + 0.01 }];
}
