import { definePlugin, z, type Source } from 'paraxial/plugin';
import { coarseness, truncation } from './doubts.ts';
import { interpolate, kinksOf } from './interpolate.ts';
import { readSamples } from './samples.ts';

const details = `\
The file has the columns \`depth\`, \`re\` and \`im\`, and may have \`range\` and \`frequency\`, as
\`receivers\` writes them. It holds the outgoing pressure, for the time factor exp(−iωt), scaled to
exp(ikR)/R in free space. The march begins at its range.

Between samples the field is a polynomial of the fifth degree, which does not reach across a jump
in density. It is zero below the last depth, and at the surface unless the file has a sample there.`;

const frequency = z.number().positive();

export default definePlugin({
  kind: 'starter',
  name: 'field-file',
  summary: 'Starts from complex pressure against depth, read from a CSV file.',
  details,
  options: z.strictObject({
    file: z.string().describe('A CSV file of depth in m, and the real and imaginary pressure.'),
    frequency: z
      .union([frequency, z.array(frequency).min(1)])
      .optional()
      .describe("In Hz. Needed if the file has no such column. By default, all of the file's."),
    range: z
      .number()
      .nonnegative()
      .optional()
      .describe(
        'Where the pressure was taken, in m. Needed unless the file names one range. ' +
          'At 0, the file holds pressure × √range.',
      ),
  }),
  direction: 'forward',
  needs: ['host', 'waveguide'],
  create(options, { host, waveguide }): Source {
    const { range, fields } = host.once('field-file', () => {
      const read = readSamples(host.input(options.file), options);
      for (const doubt of [coarseness, truncation]) {
        // One frequency is told of, and the highest needs the closest samples.
        const warning = read.fields
          .map((field) => doubt(field, waveguide.column(read.range, field.frequency)))
          .findLast((found) => found !== undefined);
        if (warning !== undefined) host.warn(warning);
      }
      return read;
    });
    return {
      range,
      units: fields.map((field, index) => ({ index, frequencies: [field.frequency] })),
      launch(wanted) {
        const field = fields.find((each) => each.frequency === wanted)!;
        const kinks = kinksOf(waveguide.column(range, wanted));
        return {
          form: 'field',
          deepest: field.depths.at(-1)!,
          at: (depths) => interpolate(field, kinks, depths),
        };
      },
    };
  },
});
