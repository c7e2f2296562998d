import { definePlugin, placeSource, sourceOptions, z } from 'paraxial/plugin';

export default definePlugin({
  kind: 'starter',
  name: 'self-starter',
  summary: 'A point source in the ocean, at any depth and with no limit of its own on angle.',
  details: `The source is exp(ikR)/R in free space. The propagator solves for its field on its own mesh
(Collins, 1992), so the surface, the seabed and the profile are all felt from the first step. It may
lie next to the seabed, or in a sediment layer. Use it unless you are matching another starter.`,
  options: z.strictObject(sourceOptions),
  direction: 'forward',
  needs: ['host', 'waveguide'],
  create: (options, services) => ({
    ...placeSource(options, services),
    launch: () => ({ form: 'point', depth: options.depth }),
  }),
});
