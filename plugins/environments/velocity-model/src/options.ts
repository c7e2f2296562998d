import {
  alongAxesOption,
  InputError,
  modelAxesOption,
  smoothingOption,
  speedScaleOption,
  traceOverrideOptions,
  z,
} from 'paraxial/plugin';

const step = z.number().positive().optional();

export const options = z.strictObject({
  file: z.string().min(1).describe('The speeds, as SEG-Y, SU, RSF, NPY or raw numbers.'),
  unit: z
    .enum(['m/s', 'km/s', 'ft/s'])
    .optional()
    .describe("The unit of the file's speeds. By default an RSF header's `unit`, and else m/s."),
  axes: modelAxesOption
    .optional()
    .describe(
      'NPY and raw: z and x, with y in a cube, slowest first, or z alone for a profile. NPY needs no `count`. ' +
        "RSF: replaces the header's axes.",
    ),
  depthStep: step.describe('SEG-Y and SU: the depth between samples, in m.'),
  depthOrigin: z
    .number()
    .optional()
    .describe('SEG-Y and SU: the depth of the first sample, in m. It is 0 unless given.'),
  spacing: alongAxesOption(z.number().positive())
    .optional()
    .describe(
      'SEG-Y and SU: the distance between traces, in m, in place of positions from the headers. ' +
        'In a cube, x is from one crossline to the next and y from one inline to the next.',
    ),
  origin: alongAxesOption(z.number())
    .optional()
    .describe(
      "With `spacing`: x of the first trace, or x and y of a cube's lowest line numbers, in m. It is 0 unless given.",
    ),
  ...traceOverrideOptions,
  type: z
    .enum(['float32', 'float64'])
    .optional()
    .describe('Raw: the kind of number. It is `float32` unless given.'),
  scale: speedScaleOption,
  smoothing: smoothingOption,
  beneath: z
    .string()
    .min(1)
    .optional()
    .describe(
      'A SEG-Y or SU line. The model is then the section of the cube that lies beneath it.',
    ),
  resample: z
    .strictObject({
      x: step.describe('The new step along x, in m.'),
      y: step.describe('The new step along y, in m.'),
      z: step.describe('The new step in depth, in m. This is the step of the march.'),
    })
    .optional()
    .describe('Other steps for the model, in m. Slowness is interpolated, after any smoothing.'),
});

export type Options = z.output<typeof options>;

export type ModelFormat = 'segy' | 'su' | 'rsf' | 'npy' | 'raw';

const shownFormats = { segy: 'SEG-Y', su: 'SU', rsf: 'RSF', npy: 'NPY', raw: 'raw' };

/** The options that only some formats take. */
const formatsTaking: { readonly [Name in keyof Options]?: readonly ModelFormat[] } = {
  axes: ['rsf', 'npy', 'raw'],
  depthStep: ['segy', 'su'],
  depthOrigin: ['segy', 'su'],
  spacing: ['segy', 'su'],
  origin: ['segy', 'su'],
  coordinates: ['segy', 'su'],
  lineNumbers: ['segy', 'su'],
  format: ['segy', 'su'],
  sampleFormat: ['segy'],
  byteOrder: ['segy', 'su', 'raw'],
  type: ['raw'],
};

const gridAdvice: Record<ModelFormat, string> = {
  segy: 'The grid comes from the headers and `depthStep`.',
  su: 'The grid comes from the headers and `depthStep`.',
  rsf: 'The grid comes from the header, or from `axes`.',
  npy: 'The grid comes from `axes`.',
  raw: 'The grid comes from `axes`.',
};

/** An option that did nothing would leave the user believing that it had. */
export function refuseForeignOptions(chosen: Options, format: ModelFormat): void {
  for (const [name, formats] of Object.entries(formatsTaking)) {
    if (chosen[name as keyof Options] === undefined || formats.includes(format)) continue;
    const owners = formats.map((owner) => shownFormats[owner]).join(' or ');
    throw new InputError({
      option: [name],
      problem: `\`${name}\` is for ${owners} files, but ${chosen.file} is ${shownFormats[format]}`,
      cure: `Remove \`${name}\`. ${gridAdvice[format]}`,
    });
  }
}
