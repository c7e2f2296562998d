import { speedScaleOption, z } from 'paraxial/plugin';

const deviation = z.number().nonnegative().optional();

export const options = z.strictObject({
  kind: z
    .enum(['rms', 'interval', 'instantaneous'])
    .describe(
      "What a pick's speed is: the RMS (stacking) speed down to its time, the speed of the " +
        'interval that ends at its time, or the speed at its time.',
    ),
  picks: z
    .union([z.string(), z.array(z.array(z.number()).min(2).max(4)).min(1)])
    .describe(
      'A CSV file, or rows `[time, speed]`, `[x, time, speed]` or `[x, y, time, speed]`, in m, ' +
        'seconds of two-way time and m/s.',
    ),
  axes: z
    .array(
      z.strictObject({
        name: z.enum(['t', 'x', 'y']).describe('`t` for two-way time, or `x` or `y` for distance.'),
        count: z.int().min(2).describe('Number of nodes.'),
        step: z.number().positive().describe('Seconds, or metres, between nodes.'),
        origin: z.number().default(0).describe('Position of the first node. Time begins at 0.'),
      }),
    )
    .min(1)
    .describe(
      't is the sampling of the image. x and y span the picks unless they are given, and must ' +
        'be given where the traces reach further.',
    ),
  scale: speedScaleOption,
  smoothing: z
    .strictObject({
      t: deviation.describe('Along time, in seconds.'),
      x: deviation.describe('Along x, in m.'),
      y: deviation.describe('Along y, in m.'),
    })
    .default({})
    .describe('Standard deviations of a Gaussian that smooths the square of the interval speed.'),
});

export type Options = z.output<typeof options>;
export type Kind = Options['kind'];
