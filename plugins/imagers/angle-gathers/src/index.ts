import {
  angleGathers,
  definePlugin,
  gatherOptions,
  InputError,
  shown,
  z,
  type Imager,
} from 'paraxial/plugin';

export default definePlugin({
  kind: 'imager',
  name: 'angle-gathers',
  summary: 'Gathers by reflection angle, whose events are flat when the speed is right.',
  details: `They are slant stacks of subsurface-offset gathers. An event curves up towards wide angles where the
model is too slow, and down where it is too fast. The angle is half the opening between the two rays, and is
positive where the receiver lies at a greater x (or y) than the source. One march gives three results:

| Result | Axes | Holds |
| --- | --- | --- |
| \`gathers\` | (z, x, angle) or (z, y, x, angle) | The angle gathers. Their sum over the angles is the image |
| \`image\` | (z, x) or (z, y, x) | The image of \`cross-correlation\` |
| \`offset-gathers\` | (z, x, offset) or (z, y, x, offset) | What they were made from |

A larger \`maxOffset\` resolves angles more finely, and a smaller one fills the gaps between sparse shots.
In 3-D the angle is the one seen in the vertical plane of \`along\`.`,
  options: z.strictObject({
    ...gatherOptions,
    maxAngle: z
      .number()
      .min(2, 'give it in degrees')
      .max(80)
      .default(50)
      .describe('The widest angle on either side, in degrees.'),
    angleStep: z
      .number()
      .min(0.1, 'give it in degrees')
      .default(2)
      .describe('Degrees between traces.'),
    fullDepth: z
      .number()
      .nonnegative()
      .optional()
      .describe(
        "Metres under the model's top from which all offsets are stacked. Above that fewer are, in proportion, which " +
          'joins up the shallow events of sparse shots. By default two thirds of the depth.',
      ),
  }),
  directions: ['forward'],
  waves: 'shots',
  needs: ['host', 'medium', 'survey'],
  create(options, services): Imager {
    if (options.angleStep <= options.maxAngle) return angleGathers(options, services);
    throw new InputError({
      problem: `a step of ${shown(options.angleStep)}° passes the widest angle, ${shown(options.maxAngle)}°`,
      cure: 'Lower `angleStep`, or raise `maxAngle`.',
      option: ['angleStep'],
    });
  },
});
