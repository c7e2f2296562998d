import { definePlugin, z } from 'paraxial/plugin';

const nepersPerDecibel = Math.LN10 / 20;

export default definePlugin({
  kind: 'boundary',
  name: 'sponge',
  summary: 'Added cells that damp the field a little at each step.',
  details: `It works with every scheme. The damping rises as the square of the distance. A sponge
thinner than a few wavelengths reflects, and a wave near the horizontal crosses it in few steps, so
low frequencies and steep dips want more cells. In a Fourier scheme, what crosses it
enters by the other side.`,
  options: z.strictObject({
    cells: z.int().min(1).max(100_000).default(40).describe('Thickness, in cells.'),
    attenuation: z
      .number()
      .positive()
      .default(80)
      .describe('Loss in dB of a wave at 45° that crosses the sponge twice.'),
  }),
  traits: () => ({
    form: 'mask',
    effect: { kind: 'absorbs', reflection: 0.04, degrees: [20, 60] },
  }),
  create({ cells, attenuation }) {
    // Two crossings at 45° lose 2·∫σ dx nepers, and a square's mean is a third of its peak.
    const peak = (1.5 * attenuation * nepersPerDecibel) / cells;
    return {
      form: 'mask',
      cells,
      damping: (distance) => peak * Math.min(distance / cells, 1) ** 2,
    };
  },
});
