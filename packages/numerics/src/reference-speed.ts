import {
  InputError,
  shown,
  z,
  type Host,
  type Medium,
  type Slab,
  type Survey,
} from '@paraxial/core';

export const referenceSpeedOption = z
  .number()
  .positive()
  .optional()
  .describe(
    "A true speed in m/s to step about, in place of each slab's slowest. It is for trying a " +
      'scheme at a chosen contrast, and may not exceed any speed of the model.',
  );

/** A propagator's `check`, for the option `referenceSpeed`. */
export function checkReferenceSpeed(
  { referenceSpeed = 0 }: { readonly referenceSpeed?: number },
  { medium, host }: { readonly medium: Medium; readonly host: Host },
): void {
  if (referenceSpeed > 0 && referenceSpeed < medium.slowest / 10) {
    host.warn(
      `The reference speed, ${shown(referenceSpeed)} m/s, is under a tenth of the model's slowest. Check that it is in m/s.`,
    );
  }
  if (referenceSpeed <= (1 + 1e-6) * medium.slowest) return;
  throw new InputError({
    problem: `${shown(referenceSpeed)} m/s is above the model's slowest speed, ${shown(medium.slowest)} m/s`,
    cure: 'Lower it, or leave it out.',
    option: ['referenceSpeed'],
  });
}

/** For a scheme that steps about the slowest speed: returns what gives that slowness, in s/m. */
export function slowestReference(
  referenceSpeed: number | undefined,
  { survey, slab }: { survey: Survey; slab: Slab },
): () => number {
  if (referenceSpeed === undefined) return () => slab.greatestSlowness;
  return () => Math.max(slab.greatestSlowness, 1 / (referenceSpeed * survey.speedFactor));
}
