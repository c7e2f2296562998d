import { receiverOptions, z } from 'paraxial/plugin';

const length = z.number().positive();

export const options = z.strictObject({
  depth: receiverOptions.depth
    .optional()
    .describe(
      'Depths of the result "line", in metres: one, a list, { from, to, step } or { from, to, count }.',
    ),
  rangeStep: length
    .optional()
    .describe('Metres between the ranges of the line. The default gives about 1000 of them.'),
  range: receiverOptions.range.describe(
    'The ranges of the line, in metres, instead of `rangeStep`: one, a rising list, or a series.',
  ),
  field: z
    .union([
      z.boolean(),
      z.strictObject({
        maxDepth: length.optional().describe('In metres; a little below the deepest seabed.'),
        rangeStep: length.optional().describe('In metres; for about 500 ranges.'),
        depthStep: length.optional().describe('In metres; for about 250 depths.'),
      }),
    ])
    .optional()
    .describe(
      'Gives the result "field", over range and depth. It is on where `depth` is not given.',
    ),
  ramGrid: z
    .strictObject({
      rangeStep: length.describe('The first range and the spacing, in metres.'),
      rangeCount: z.int().min(0),
      firstDepth: z.number().min(0).describe('In metres.'),
      depthStep: length.describe('In metres.'),
      depthCount: z.int().min(0),
    })
    .optional()
    .describe('Gives the result "ram-grid", at the positions of RAM\'s tl.grid.'),
  average: z
    .enum(['all', 'octave', 'third-octave'])
    .optional()
    .describe('Averages the intensity over all frequencies, or over those in each standard band.'),
});

export type Options = z.output<typeof options>;
