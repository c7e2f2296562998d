import {
  alongAxesOption,
  bandOption,
  periodOption,
  traceOverrideOptions,
  z,
} from 'paraxial/plugin';

export const sectionOptions = z.strictObject({
  file: z
    .string()
    .describe('A SEG-Y or SU line or cube, with one trace at each position, in any order.'),
  band: bandOption
    .optional()
    .describe(
      'Frequencies in Hz: two, or the four corners of a cosine taper. By default, the band that ' +
        "holds 99.98% of the section's energy.",
    ),
  sampleInterval: z
    .number()
    .positive()
    .max(1, 'give it in seconds, such as 0.004')
    .optional()
    .describe('Seconds between samples, where the file states none or a wrong one.'),
  spacing: alongAxesOption(
    z.number().refine((metres) => metres !== 0, 'give a distance other than zero'),
  )
    .optional()
    .describe(
      "Metres from each trace to the next in the file, in place of the headers' positions. In a cube, x is " +
        'from one crossline to the next and y from one inline to the next. It is negative if the position falls.',
    ),
  origin: alongAxesOption(z.number())
    .optional()
    .describe(
      "The model's x, or x and y, in metres. With `spacing`, that of the first trace or the lowest line numbers; by default the model's edge. " +
        "Alone, that of the line's western or southern end, or of the cube's corner of least x and y.",
    ),
  period: periodOption,
  ...traceOverrideOptions,
});

export type SectionOptions = z.output<typeof sectionOptions>;
