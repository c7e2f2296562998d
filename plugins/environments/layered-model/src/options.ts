import { modelAxesOption, smoothingOption, z } from 'paraxial/plugin';

const point = z.tuple([z.number(), z.number()]);

const speed = z.union([
  z.number(),
  z.strictObject({
    value: z.number().describe('Speed at the point `at`, in m/s.'),
    gradient: z
      .strictObject({
        x: z.number().default(0).describe('Gain in speed with x, in m/s per m (1/s).'),
        z: z.number().default(0).describe('Gain in speed with depth, in m/s per m (1/s).'),
      })
      .describe('How the speed changes away from `at`, in 1/s.'),
    at: point.default([0, 0]).describe('The point `[x, z]`, in m, where the speed is `value`.'),
  }),
]);
const speedForms = 'in m/s: a number, or `{ value, gradient, at }`';

export const options = z.strictObject({
  axes: modelAxesOption.describe(
    'The grid: z and x in either order, each with its `count`. z alone gives a profile.',
  ),
  speed: speed.describe(`Speed wherever no layer or polygon lies, ${speedForms}.`),
  layers: z
    .array(
      z.strictObject({
        top: z
          .union([z.number(), z.array(point)])
          .describe(
            'A depth, or points `[x, z]` from left to right, in m. The line runs on level ' +
              'beyond its ends, and two points with the same x make a vertical step.',
          ),
        speed: speed.describe(`Speed below the top, ${speedForms}.`),
      }),
    )
    .default([])
    .describe('Each fills all that lies below its top, over the layers listed before it.'),
  polygons: z
    .array(
      z.strictObject({
        points: z.array(point).describe('Three or more corners `[x, z]` around the edge, in m.'),
        speed: speed.describe(`Speed inside, ${speedForms}.`),
      }),
    )
    .default([])
    .describe('Bodies, painted in order over the layers.'),
  reflectors: z
    .array(
      z.strictObject({
        points: z
          .array(point)
          .min(1)
          .describe('Points `[x, z]` along the line, in m. One point alone is a diffractor.'),
        strength: z.number().default(0.1).describe('Reflection coefficient, with no unit.'),
      }),
    )
    .default([])
    .describe('Thin lines that reflect without changing the speed.'),
  smoothing: smoothingOption,
});

export type Options = z.output<typeof options>;
export type SpeedOption = z.output<typeof speed>;
/** In metres. */
export type Point = readonly [x: number, z: number];
