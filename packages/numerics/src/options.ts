import { z } from '@paraxial/core';

/** The `precision` option of a propagator. */
export const precisionOption = z
  .enum(['single', 'double'])
  .default('single')
  .describe('Floating-point precision of the march. Double has half the SIMD lanes.');

/** One length, or one for each lateral axis of a cube. */
export function alongAxesOption(
  length: z.ZodType<number>,
): z.ZodType<number | { x: number; y: number }> {
  return z.union([length, z.strictObject({ x: length, y: length })]);
}

const headerByte = z.int().min(1).max(237);

/** What the user may state where a SEG-Y or SU file's own headers are wrong. */
export const traceOverrideOptions = {
  format: z.enum(['segy', 'su']).optional().describe('The trace format, if its content misleads.'),
  byteOrder: z.enum(['big', 'little']).optional().describe('The byte order of the file.'),
  sampleFormat: z
    .enum(['ibm', 'ieee'])
    .optional()
    .describe('The kind of float in a SEG-Y file whose header names the wrong one.'),
  coordinates: z
    .union([
      z.enum(['cdp', 'midpoint', 'source', 'receiver']),
      z.strictObject({ xByte: headerByte, yByte: headerByte.optional() }),
    ])
    .optional()
    .describe('The header words that hold the positions, by name or by first byte (from 1).'),
  lineNumbers: z
    .union([
      z.enum(['none']),
      z.strictObject({ inlineByte: headerByte, crosslineByte: headerByte }),
    ])
    .optional()
    .describe(
      "The first bytes of a cube's inline and crossline numbers, if not 189 and 193. With `none`, the coordinates alone place the traces.",
    ),
};
