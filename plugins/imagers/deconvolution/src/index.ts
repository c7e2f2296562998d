import {
  collectSlices,
  columnStore,
  columnValues,
  definePlugin,
  gridTable,
  imageGrid,
  imageGridOption,
  nodeCount,
  receiverGain,
  recordSum,
  z,
  type Imager,
  type Slice,
  type TableDescription,
} from 'paraxial/plugin';
import { divisorOf } from './divisor.ts';

const title = 'Deconvolved depth image';
const amplitude = { name: 'amplitude', unit: '' };

/** One number: the sum of the frequencies' weights. */
const weightSum: TableDescription = {
  title: 'Weights',
  axes: [{ name: 'sum', count: 1, step: 1, origin: 0, unit: '' }],
  columns: [{ name: 'weight', unit: '' }],
};

/** In cells. A source that lies no further under a level stands on it. */
const onLevel = 1e-4;

export default definePlugin({
  kind: 'imager',
  name: 'deconvolution',
  summary: "The image of shots as reflection coefficients: the receivers' wave over the source's.",
  details: `For each shot and frequency it divides the receivers' wave by the source's, whose power is held above a
floor. The frequencies are averaged with the source's amplitude spectrum as their weights, so that the noise
of none is raised where the wavelet is weak. An event is then a zero-phase wavelet of that spectrum, and its
peak is the reflection coefficient where the shot lights it and the receivers sample its echo. Shots add up.
Nothing is imaged above a shot's source.`,
  options: z.strictObject({
    stabiliser: z
      .number()
      .min(1e-6)
      .max(1)
      .default(0.1)
      .describe(
        "The least divisor, as a share of the source's greatest power at that depth and frequency. Raise it if the flanks are noisy.",
      ),
    grid: imageGridOption,
  }),
  directions: ['forward'],
  waves: 'shots',
  needs: ['host', 'medium', 'survey'],
  create({ stabiliser, grid: choice }, services): Imager {
    const { survey } = services;
    const [{ march }, shots] = [survey.grid, survey.shots!];
    const grid = imageGrid(choice, services);
    const gainOf = receiverGain(survey);
    const result: TableDescription = { title, ...grid.layout, columns: [amplitude] };
    return {
      results: [result],
      merge: 'sum',
      totals: [grid.computed, weightSum.axes],
      image(field, unit, zeros) {
        const divisor = divisorOf(field, stabiliser, gainOf(unit));
        const sum = { title, columns: [{ ...amplitude, term: divisor.term }] };
        const record = recordSum(sum, field, march, zeros);
        // A source between two levels is whole on the lower one.
        const cells = (shots[unit.shot!].source.depth - march.origin) / march.step;
        const firstLit = Math.min(Math.max(Math.ceil(cells - onLevel), 0), march.count - 1);
        let weight = 0;
        return collectSlices(
          ({ level }: Slice) => {
            if (level < firstLit) return;
            if (level === firstLit) weight = divisor.weigh();
            divisor.follow();
            record.take(level);
          },
          () => [record.table(), gridTable(weightSum, [Float32Array.of(weight)])],
        );
      },
      stores: grid.stores(1),
      finish([sums, weights], zeros) {
        const [total] = columnValues(weights);
        const scale = total > 0 ? shots.length / total : 0;
        const [image, nodes] = [columnStore(sums), nodeCount(survey.grid.lateral)];
        const buffer = new Float32Array(nodes);
        for (let first = 0; first < image.length; first += nodes) {
          const level = image.read(first, nodes, buffer);
          for (let at = 0; at < nodes; at++) buffer[at] = scale * level[at];
          image.write(first, buffer);
        }
        return [gridTable(result, [grid.fromComputed(image, zeros)])];
      },
    };
  },
});
