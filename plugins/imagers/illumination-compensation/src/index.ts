import {
  collectSlices,
  columnStore,
  definePlugin,
  gridTable,
  imageGrid,
  imageGridOption,
  parsevalScale,
  realScalars,
  receiverGain,
  recordSum,
  z,
  type Imager,
  type Slice,
  type Store,
  type TableDescription,
} from 'paraxial/plugin';

const amplitude = { name: 'amplitude', unit: '' };
const energy = { name: 'illumination', unit: '' };

/** A level with less than this share of the brightest illumination anywhere is dark. */
const darkShare = 1e-10;

/** Divides the correlation by max(illumination, floor), where each level of `nodes` values has its own floor. */
function compensate(
  [correlation, illumination]: readonly Store<Float32Array | Float64Array>[],
  nodes: number,
  stabiliser: number,
): void {
  const [image, buffer] = [0, 1].map(() => new Float32Array(nodes));
  const peaks = Array.from({ length: illumination.length / nodes }, (_, level) => {
    let peak = 0;
    for (const value of illumination.read(level * nodes, nodes, buffer))
      if (value > peak) peak = value;
    return peak;
  });
  // The peak takes in all deeper levels, so that those above a buried source, with no light, stay dark.
  let peak = darkShare * peaks.reduce((most, next) => Math.max(most, next));
  for (let level = peaks.length - 1; level >= 0; level--) {
    peak = Math.max(peak, peaks[level]);
    const light = illumination.read(level * nodes, nodes, buffer);
    const sums = correlation.read(level * nodes, nodes, image);
    for (let at = 0; at < nodes; at++)
      image[at] = peak > 0 ? sums[at] / Math.max(light[at], stabiliser * peak) : 0;
    correlation.write(level * nodes, image);
  }
}

export default definePlugin({
  kind: 'imager',
  name: 'illumination-compensation',
  summary:
    "The image of shots, divided by the energy that their sources' waves bring to each node.",
  details: `The correlation and the illumination are each summed over all shots and frequencies, and then divided.
That undoes spreading and shadows on the way down, and keeps the wavelet of \`cross-correlation\`. A flat reflector
comes out as its coefficient, times the share of its illumination whose echo the receivers caught.
The results are \`image\` and \`illumination\`, the sum of the squared samples of the sources' waves.`,
  options: z.strictObject({
    stabiliser: z
      .number()
      .min(1e-6)
      .max(1)
      .default(0.02)
      .describe(
        'The least divisor, as a share of the strongest illumination at that depth or below. Raise it if shadows are noisy.',
      ),
    grid: imageGridOption,
  }),
  directions: ['forward'],
  waves: 'shots',
  needs: ['host', 'medium', 'survey'],
  create({ stabiliser, grid: choice }, services): Imager {
    const { survey } = services;
    const { march } = survey.grid;
    const grid = imageGrid(choice, services);
    const gainOf = receiverGain(survey);
    // By Parseval's theorem, it turns a sum over the positive frequencies into one over time.
    const overTime = parsevalScale(survey) ** 2;
    const results: TableDescription[] = [
      { name: 'image', title: 'Compensated depth image', ...grid.layout, columns: [amplitude] },
      { name: 'illumination', title: 'Source illumination', ...grid.layout, columns: [energy] },
    ];
    return {
      results,
      merge: 'sum',
      totals: [grid.computed],
      image(field, unit, zeros) {
        const scale = field.workspace.table(realScalars, [overTime / gainOf(unit)]);
        const record = recordSum(
          {
            title: 'Correlation and illumination',
            columns: [
              {
                ...amplitude,
                term: ([source, receiver], k) =>
                  source.times(receiver).real.times(k.cursor(scale).load()),
              },
              { ...energy, term: ([source]) => source.squaredModulus().times(overTime) },
            ],
          },
          field,
          march,
          zeros,
        );
        return collectSlices(({ level }: Slice) => record.take(level), record.table);
      },
      stores: grid.stores(2),
      finish([merged], zeros) {
        const [image, illumination] = [0, 1].map((column) => columnStore(merged, column));
        compensate([image, illumination], image.length / march.count, stabiliser);
        return [
          gridTable(results[0], [grid.fromComputed(image, zeros)]),
          gridTable(results[1], [grid.fromComputed(illumination, zeros, 'linear')]),
        ];
      },
    };
  },
});
