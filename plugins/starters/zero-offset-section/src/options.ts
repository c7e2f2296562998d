import { bandOption, periodOption, traceOverrideOptions, z } from 'paraxial/plugin';

export const sectionOptions = z.strictObject({
  file: z.string().describe('A SEG-Y or SU file, with one trace at each position, in any order.'),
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
  spacing: z
    .number()
    .positive()
    .optional()
    .describe("Metres between traces, in the file's order. It replaces the headers' positions."),
  origin: z
    .number()
    .optional()
    .describe(
      "The model's x, in metres, at the start of the line. It shifts the headers' positions.",
    ),
  period: periodOption,
  ...traceOverrideOptions,
});

export type SectionOptions = z.output<typeof sectionOptions>;
