import {
  definePlugin,
  griddedMedium,
  gridTable,
  sharedSamples,
  summariseSpeeds,
  z,
} from 'paraxial/plugin';

const depth = { name: 'z', count: 101, step: 10, origin: 0, unit: 'm' };
const across = { name: 'x', count: 201, step: 10, origin: 0, unit: 'm' };

export default definePlugin({
  kind: 'environment',
  name: 'my-plugin',
  summary: 'A speed that grows evenly with depth.',
  options: z.strictObject({
    speed: z.number().positive().default(1800).describe('At the surface, in m/s.'),
    gradient: z.number().nonnegative().default(0.5).describe('In m/s for each metre.'),
  }),
  needs: ['host'],
  create({ speed, gradient }, { host }) {
    // Every thread creates the stages, and all share what is made within `once`.
    // To read a file, take its path from `host.input(name)`.
    const { speeds, summary } = host.once('model', () => {
      const values = sharedSamples(depth.count * across.count);
      for (let level = 0; level < depth.count; level++) {
        const start = level * across.count;
        values.fill(speed + gradient * level * depth.step, start, start + across.count);
      }
      const columns = [{ name: 'speed', unit: 'm/s' }];
      const table = gridTable({ title: 'Speed', axes: [depth, across], columns }, [values]);
      return { speeds: table, summary: summariseSpeeds(table) };
    });
    return griddedMedium(speeds, summary);
  },
});
