import {
  axisThrough,
  bearingOptions,
  checkResultSize,
  collectSlices,
  columnValues,
  definePlugin,
  displacementNames,
  gridTable,
  onBearings,
  potentialNames,
  receiverDepths,
  receiverOptions,
  receiverRanges,
  sourceFrequencies,
  z,
  type Listener,
  type Sea,
  type Sounding,
  type TableDescription,
} from 'paraxial/plugin';

const options = z.strictObject({
  range: receiverOptions.range,
  depth: receiverOptions.depth.describe(
    'Depths in metres: one, a list, { from, to, step } or { from, to, count }.',
  ),
  ...bearingOptions,
  potentials: z.boolean().default(false).describe('Adds the four potentials to the result.'),
});

function motionListener(
  { range, depth, potentials }: z.output<typeof options>,
  sea: Sea,
): Listener {
  const ranges = receiverRanges(range, sea);
  // No wall stills all of a solid's motion, so the top is not silent as a sea's surface is.
  const depths = receiverDepths(depth, ranges, {
    ...sea,
    sides: { ...sea.sides!, surface: { form: 'wall', coefficient: 1 } },
  });
  const quantities = [...displacementNames, ...(potentials ? potentialNames : [])];
  const columns = quantities.flatMap((name) =>
    ['re', 'im'].map((part) => ({ name: `${name}_${part}`, unit: '' })),
  );
  const frequencies = sourceFrequencies(sea.source);
  checkResultSize(columns.length * frequencies.length * ranges.length * depths.length);
  const described = (among: readonly number[]): TableDescription => ({
    title: 'Motion',
    name: 'displacement',
    axes: [
      axisThrough('frequency', 'Hz', among),
      axisThrough('range', 'm', ranges),
      axisThrough('depth', 'm', depths),
    ],
    columns,
  });
  const whole = described(frequencies);
  return {
    arrays: quantities.map((quantity) => ({ ranges, depths, quantity })),
    results: [whole],
    merge: 'concatenate',
    listen(unit) {
      const values = columns.map(() => new Float64Array(ranges.length * depths.length));
      return collectSlices<Sounding>(
        ({ array, level, pressure: { real, imaginary } }) =>
          [real, imaginary].forEach((part, at) =>
            values[2 * array + at].set(part, level * depths.length),
          ),
        () => gridTable(described(unit.frequencies), values),
      );
    },
    finish: ([merged]) => [
      gridTable(
        whole,
        columns.map(({ name }) => columnValues(merged, name)),
      ),
    ],
  };
}

export default definePlugin({
  kind: 'imager',
  name: 'displacement',
  summary: 'The complex displacement in a solid, and its potentials.',
  details: `The components are \`u_r\`, \`u_theta\` and \`u_z\`: outwards, clockwise and down. The potentials are \`phi\`, \`psi_r\`,
\`psi_theta\` and \`psi_z\`. Each has a column ending in \`_re\` and one in \`_im\`, on the axes (frequency, range, depth), with the time
factor exp(−iωt). Write it as CSV, Arrow or NetCDF, which hold every column. A picture shows the real parts.`,
  options,
  directions: ['forward'],
  needs: ['host', 'waveguide', 'source', 'sides'],
  create: (chosen, sea) => onBearings(chosen, sea, (along) => motionListener(chosen, along)),
});
