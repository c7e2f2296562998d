import { definePlugin, z, type ComplexNumber } from 'paraxial/plugin';

/**
 * Cells that grow in a constant ratio. One of length L absorbs best at the wavenumber 2/|L|, and at
 * 45° in the complex plane it takes travelling and decaying waves alike.
 */
function ladder(least: number, most: number, cellsPerDecade: number): ComplexNumber[] {
  return Array.from(
    { length: Math.ceil(cellsPerDecade * Math.log10(most / least)) + 1 },
    (_, cell) => {
      const part = (Math.SQRT2 / most) * 10 ** (cell / cellsPerDecade);
      return { real: part, imaginary: part };
    },
  );
}

export default definePlugin({
  kind: 'boundary',
  name: 'pml',
  summary: 'A perfectly matched layer: a few added cells in which x is complex.',
  details: `In the layer dx becomes (1 + iσ/k)·dx, with σ·dx = strength·(distance/cells)^power, and the
field is zero at its far end. It absorbs all frequencies alike, and far more than a sponge of the
same thickness. It needs a scheme with a lateral matrix.

In 3-D it acts along every direction of a split step. On the diagonals it is matched exactly only to
waves that meet the side head on, and returns about 0.2% of others. There, over a thousand steps, a
layer of five cells can let a wave grow that is much longer than the grid is wide. Keep ten.

Under an ocean, for a scheme that chooses its own mesh, the cells instead grow in a constant ratio and
match the mesh exactly, so that grazing and decaying waves are absorbed too. There \`cells\` counts them
for each factor of ten in vertical wavenumber, and \`strength\` and \`power\` play no part.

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
    // The ladder runs on past the largest wavenumber, so that that one has cells on both sides.
    lengths: (least, most) => ladder(least, 3 * most, cells),
  }),
});
