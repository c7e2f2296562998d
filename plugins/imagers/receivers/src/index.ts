import { definePlugin, pressureListener, receiverOptions, z } from 'paraxial/plugin';

export default definePlugin({
  kind: 'imager',
  name: 'receivers',
  summary: 'Complex pressure at hydrophones in the ocean.',
  details: `There is a hydrophone at every pair of a range and a depth. The columns \`re\` and \`im\` are on
the axes (frequency, range, depth), even for one frequency. Pressure is exp(ikR)/R in free space,
with the time factor exp(−iωt). Write it as CSV or Arrow, which hold both columns.`,
  options: z.strictObject(receiverOptions),
  directions: ['forward'],
  needs: ['host', 'waveguide', 'source', 'sides'],
  create: pressureListener,
});
