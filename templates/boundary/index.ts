import { definePlugin, z } from 'paraxial/plugin';

export default definePlugin({
  kind: 'boundary',
  name: 'my-plugin',
  summary: 'Added cells whose damping rises as the cube of the distance.',
  options: z.strictObject({
    cells: z.int().min(1).max(10_000).default(60).describe('Thickness, in cells.'),
    nepers: z.number().positive().default(5).describe('Loss of one crossing at 45°, in nepers.'),
  }),
  // The conformance kit holds the boundary to this, with every scheme that takes a mask.
  traits: () => ({
    form: 'mask',
    effect: { kind: 'absorbs', reflection: 0.04, degrees: [20, 60] },
  }),
  create: ({ cells, nepers }) => ({
    form: 'mask',
    cells,
    // σ·dx, at a distance in cells from the edge. A cube's mean is a quarter of its peak.
    damping: (distance) => ((4 * nepers) / cells) * Math.min(distance / cells, 1) ** 3,
  }),
});
