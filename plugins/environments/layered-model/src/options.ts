import { modelAxesOption, smoothingOption, speedScaleOption, z } from 'paraxial/plugin';

const pair = z.tuple([z.number(), z.number()]);
const triple = z.tuple([z.number(), z.number(), z.number()]);
const place = z.array(z.number()).min(2).max(3);

const speed = z.union([
  z.number(),
  z.strictObject({
    value: z.number().describe('Speed at the point `at`, in m/s.'),
    gradient: z
      .strictObject({
        x: z.number().default(0).describe('Gain in speed with x, in m/s per m (1/s).'),
        y: z.number().default(0).describe('Gain in speed with y, in m/s per m (1/s).'),
        z: z.number().default(0).describe('Gain in speed with depth, in m/s per m (1/s).'),
      })
      .describe('How the speed changes away from `at`, in 1/s.'),
    at: place
      .default([0, 0])
      .describe('The point `[x, z]` or `[x, y, z]`, in m, where the speed is `value`.'),
  }),
]);
const speedForms = 'in m/s: a number, or `{ value, gradient, at }`';

const plane = z.strictObject({
  through: triple.describe('A point `[x, y, z]` of a plane, in m.'),
  slope: z
    .strictObject({
      x: z.number().default(0).describe('Metres of depth gained in each metre of x.'),
      y: z.number().default(0).describe('Metres of depth gained in each metre of y.'),
    })
    .describe('The tangents of its dips along the axes.'),
});

const depthGrid = z.strictObject({
  x: z.array(z.number()).min(2).describe('Rising positions of the columns of `z`, in m.'),
  y: z.array(z.number()).min(2).describe('Rising positions of the rows of `z`, in m.'),
  z: z
    .array(z.array(z.number()))
    .describe('Depths in m, a row for each y. The surface is bilinear between them.'),
});

const radius = z.number().nonnegative();

const outline = z.strictObject({
  depth: z.number().describe('Depth of the outline, in m.'),
  centre: pair.describe('Its centre `[x, y]`, in m.'),
  radius: z
    .union([radius, z.tuple([radius, radius])])
    .describe('In m: that of a circle, or those of an ellipse along x and y.'),
  rotation: z.number().default(0).describe('Degrees that the ellipse is turned, from x towards y.'),
});

export const options = z.strictObject({
  axes: modelAxesOption.describe(
    'The grid: z, x and in 3-D y, in any order, each with its `count`. z alone gives a profile.',
  ),
  speed: speed.describe(`Speed wherever no layer, polygon or body lies, ${speedForms}.`),
  layers: z
    .array(
      z.strictObject({
        top: z
          .union([z.number(), z.array(pair), plane, depthGrid])
          .describe(
            'A depth, points `[x, z]` from left to right, a plane `{ through, slope }` or a grid ' +
              '`{ x, y, z }`, in m. Points and grids run on level beyond their ends, and two ' +
              'points with the same x make a vertical step.',
          ),
        speed: speed.describe(`Speed below the top, ${speedForms}.`),
      }),
    )
    .default([])
    .describe('Each fills all that lies below its top, over the layers listed before it.'),
  polygons: z
    .array(
      z.strictObject({
        points: z.array(pair).describe('Three or more corners `[x, z]` around the edge, in m.'),
        speed: speed.describe(`Speed inside, ${speedForms}.`),
      }),
    )
    .default([])
    .describe('Shapes that are the same at every y, painted in order over the layers.'),
  bodies: z
    .array(
      z.strictObject({
        outlines: z
          .array(outline)
          .min(2)
          .describe('Level cuts from the top of the body to its base, joined by straight flanks.'),
        speed: speed.describe(`Speed inside, ${speedForms}.`),
      }),
    )
    .default([])
    .describe('Solids in 3-D, painted in order over the polygons.'),
  reflectors: z
    .array(
      z.strictObject({
        points: z
          .array(place)
          .min(1)
          .optional()
          .describe(
            'Points along a line, in m. One alone is a diffractor. In 3-D, points `[x, z]` ' +
              'stand at every y, and points `[x, y, z]` at their own.',
          ),
        surface: z
          .union([plane, depthGrid])
          .optional()
          .describe(
            'In place of `points`: a plane `{ through, slope }`, or a grid `{ x, y, z }`, which ends at its edges.',
          ),
        strength: z.number().default(0.1).describe('Reflection coefficient, with no unit.'),
      }),
    )
    .default([])
    .describe('Thin lines and surfaces that reflect without changing the speed.'),
  scale: speedScaleOption,
  smoothing: smoothingOption,
});

export type Options = z.output<typeof options>;
export type SpeedOption = z.output<typeof speed>;
export type SurfaceOption = z.output<typeof plane | typeof depthGrid>;
export type Outline = z.output<typeof outline>;
/** In a vertical section, in metres. */
export type Point = readonly [x: number, z: number];
/** In metres. */
export type Place = readonly [x: number, y: number, z: number];

/** A point that leaves out y lies at y = 0. */
export function placeOf(point: readonly number[]): Place {
  return [point[0], point.length === 3 ? point[1] : 0, point[point.length - 1]];
}
