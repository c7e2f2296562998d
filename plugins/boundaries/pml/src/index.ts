import { definePlugin, z } from 'paraxial/plugin';

export default definePlugin({
  kind: 'boundary',
  name: 'pml',
  summary: 'A perfectly matched layer: a few added cells in which x is complex.',
  details: `In the layer dx becomes (1 + iσ/k)·dx, with σ·dx = strength·(distance/cells)^power, and the
field is zero at its far end. It absorbs all frequencies alike, and far more than a sponge of the
same thickness. It needs a scheme with a lateral matrix.

Bécache, Collino and Joly (1998), Higher-order numerical schemes and operator splitting for solving
3D paraxial wave equations in heterogeneous media, INRIA report RR-3497.`,
  options: z.strictObject({
    cells: z.int().min(2).max(10_000).default(10).describe('Thickness, in cells.'),
    strength: z.number().positive().default(8).describe('σ·dx at the far end.'),
    power: z.number().min(1).max(6).default(3).describe('The power of distance by which σ rises.'),
  }),
  traits: () => ({
    form: 'stretch',
    effect: { kind: 'absorbs', reflection: 0.002, degrees: [20, 70] },
  }),
  create: ({ cells, strength, power }) => ({
    form: 'stretch',
    // The last cell holds the zero, so it is not marched.
    cells: cells - 1,
    damping: (distance) => strength * (distance / cells) ** power,
    // A cell of length L absorbs best at 2/|L|. At 45° it takes travelling and decaying waves alike.
    lengths: (least, most) =>
      Array.from({ length: cells }, (_, cell) => {
        const part = (Math.SQRT2 / most) * (most / least) ** (cell / (cells - 1));
        return { real: part, imaginary: part };
      }),
  }),
});
