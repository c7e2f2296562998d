import {
  collectSlices,
  definePlugin,
  gridTable,
  nodeCount,
  z,
  type Imager,
  type Slice,
} from 'paraxial/plugin';

export default definePlugin({
  kind: 'imager',
  name: 'my-plugin',
  summary: 'The energy of the wavefield at each node, summed over frequencies.',
  options: z.strictObject({}),
  directions: ['forward'],
  needs: ['survey'],
  create(_options, { survey: { grid } }): Imager {
    const axes = [grid.march, ...grid.lateral];
    const description = { title: 'Energy', axes, columns: [{ name: 'energy', unit: '' }] };
    const width = nodeCount(grid.lateral);
    return {
      results: [description],
      // Each work unit gives a partial table, and the runtime adds them in a fixed order.
      merge: 'sum',
      image(field, unit, zeros) {
        const energy = zeros(nodeCount(axes));
        const addLevel = ({ level }: Slice): void => {
          for (let frequency = 0; frequency < unit.frequencies.length; frequency++) {
            for (let position = 0; position < width; position++) {
              const { real, imaginary } = field.get(frequency, position);
              energy[level * width + position] += real ** 2 + imaginary ** 2;
            }
          }
        };
        return collectSlices(addLevel, () => gridTable(description, [energy]));
      },
    };
  },
});
