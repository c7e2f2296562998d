import { boxOptimizer, definePlugin, inversionOptions, z } from 'paraxial/plugin';

export default definePlugin({
  kind: 'optimizer',
  name: 'my-plugin',
  summary: 'Compass search: it tries a move along each axis, and halves the move when none helps.',
  options: z.strictObject({
    iterations: z.int().min(1).default(500).describe('The most rounds of moves.'),
    // With these it can serve an inversion too.
    ...inversionOptions,
  }),
  wants: ['bounds', 'value'],
  // In the box each parameter runs from 0 to 1. It keeps to the bounds, and reports each best point.
  create: ({ iterations }) =>
    boxOptimizer(async (box) => {
      await box.visit(box.start, ['value']);
      let move = 0.1;
      for (let round = 0; round < iterations && move > 1e-6; round++) {
        const { position, value } = box.best;
        const trials = Array.from(position).flatMap((share, axis) =>
          [-move, move].map((change) => position.with(axis, share + change)),
        );
        // Points that are asked for together are computed side by side.
        await box.visitAll(trials, ['value']);
        if (box.best.value >= value) move /= 2;
      }
      return move <= 1e-6;
    }),
});
