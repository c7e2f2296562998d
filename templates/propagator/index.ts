import { definePlugin, fourierTraits, plainStepper, polar, z } from 'paraxial/plugin';

export default definePlugin({
  kind: 'propagator',
  name: 'my-plugin',
  summary: 'A phase shift at the mean slowness, between two halves of a thin lens.',
  options: z.strictObject({}),
  // The conformance kit holds the step to this relation: kz/k, where `contrast` is k over the mean k.
  traits: () =>
    fourierTraits({
      dispersion: ({ sine, contrast }) => Math.sqrt(contrast ** -2 - sine ** 2) + 1 - 1 / contrast,
    }),
  needs: ['field', 'slab'],
  // One step of one frequency, in plain TypeScript. `sign` is −1 for the adjoint step.
  create: (_options, services) =>
    plainStepper(services, (wave, sign) => {
      const { omega, dz, slowness, meanSlowness, wavenumbers } = wave;
      const halfLens = (): void =>
        wave.multiply((at) => polar(1, (sign * omega * (slowness[at] - meanSlowness) * dz) / 2));
      halfLens();
      wave.toWavenumbers();
      wave.multiply((at) => {
        const kzSquared = (omega * meanSlowness) ** 2 - wavenumbers[at] ** 2;
        const exponent = Math.sqrt(Math.abs(kzSquared)) * dz;
        return kzSquared >= 0 ? polar(1, sign * exponent) : polar(Math.exp(-exponent), 0);
      });
      wave.toPositions();
      halfLens();
    }),
});
