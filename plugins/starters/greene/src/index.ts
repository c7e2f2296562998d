import { definePlugin, shapedSource, sourceOptions, z } from 'paraxial/plugin';

export default definePlugin({
  kind: 'starter',
  name: 'greene',
  summary: "Greene's wide-angle starting field, for sound within about 40° of the horizontal.",
  details: `The field is √k₀·(1.4467 − 0.4201·k₀²d²)·exp(−k₀²d²/3.0512) at a distance d from the source
(Greene, 1984), with its image in the surface. k₀ is the wavenumber at the source.
It takes no account of the seabed.`,
  options: z.strictObject(sourceOptions),
  direction: 'forward',
  needs: ['host', 'waveguide', 'sides'],
  create: (options, services) =>
    shapedSource(options, services, {
      profile: (squaredPhase) =>
        (1.4467 - 0.4201 * squaredPhase) * Math.exp(-squaredPhase / 3.0512),
      // Here it has fallen to 1e-7 of its peak.
      reach: 7.7,
    }),
});
