import { definePlugin, shapedSource, sourceOptions, z } from 'paraxial/plugin';

export default definePlugin({
  kind: 'starter',
  name: 'gaussian',
  summary: 'The Gaussian starting field, for sound within about 15° of the horizontal.',
  details: `The field is √k₀·exp(−k₀²d²/2) at a distance d from the source, with its image in the
surface. k₀ is the wavenumber at the source. Against a point source it is 0.4 dB
weak at 15° and 1.7 dB at 30°, and it takes no account of the seabed.`,
  options: z.strictObject(sourceOptions),
  direction: 'forward',
  needs: ['host', 'waveguide', 'sides'],
  create: (options, services) =>
    shapedSource(options, services, {
      profile: (squaredPhase) => Math.exp(-squaredPhase / 2),
      // Here it has fallen to 1e-7 of its peak.
      reach: 5.7,
    }),
});
