import { z } from '@paraxial/core';

/** The options of every scheme that chooses its own mesh. */
export const meshOptions = {
  tolerance: z
    .number()
    .min(1e-4)
    .max(3)
    .default(0.1)
    .describe(
      'The mean error in level to aim at, in dB. It picks the steps. `--check` measures it.',
    ),
  depthStep: z
    .number()
    .positive()
    .optional()
    .describe('In the ocean: the depth step in metres, by hand.'),
  rangeStep: z
    .number()
    .positive()
    .optional()
    .describe('In the ocean: the range step in metres, by hand.'),
};

/** The option of a boundary with a memory. */
export const historyCellsOption = z
  .int()
  .min(0)
  .max(100_000)
  .default(0)
  .describe('The least number of cells between the top of the half-space and the boundary.');
