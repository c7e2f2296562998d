import { definePlugin, gatherOptions, offsetGathers, z, type Imager } from 'paraxial/plugin';

export default definePlugin({
  kind: 'imager',
  name: 'offset-gathers',
  summary:
    'Subsurface-offset gathers of shots, which focus at zero offset when the speed is right.',
  details: `At each chosen position x it correlates the source's wave at x − h with the receivers' at x + h.
The axis \`offset\` holds that half-offset h, in steps of one cell. The same march gives two results:

| Result | Axes | Holds |
| --- | --- | --- |
| \`gathers\` | (z, x, offset) or (z, y, x, offset) | The gathers. At h = 0 they are the image |
| \`image\` | (z, x) or (z, y, x) | The image of \`cross-correlation\` |

In 3-D the offsets lie along one axis, and are zero along the other.`,
  options: z.strictObject(gatherOptions),
  directions: ['forward'],
  waves: 'shots',
  needs: ['host', 'medium', 'survey'],
  create: (options, services): Imager => offsetGathers(options, services),
});
