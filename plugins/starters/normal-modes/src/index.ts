import {
  baseOf,
  definePlugin,
  fluidAt,
  InputError,
  placeSource,
  shown,
  sourceOptions,
  z,
  type Column,
  type Launch,
  type Sides,
} from 'paraxial/plugin';
import { modeSum } from './shapes.ts';
import { Spectrum, type Floor } from './spectrum.ts';

const modeNumber = z.int().min(1);

const schema = z.strictObject({
  ...sourceOptions,
  modes: z
    .union([modeNumber, z.array(modeNumber).min(1)])
    .optional()
    .describe('The most modes to take, or a list of their numbers, from 1. All if not given.'),
  maxAngle: z
    .number()
    .positive()
    .max(90)
    .optional()
    .describe('Leaves out modes steeper than this at the source, in degrees from the horizontal.'),
});

type Options = z.output<typeof schema> & { readonly floor?: Floor };

/** The work grows as the square of the column's depth in wavelengths. */
const mostWavelengths = 5000;
/** A mode's tail in the half-space is followed until it falls to 1e-4, but no further than this. */
const longestTailWavelengths = 50;

function spectrumOf(
  { depth, maxAngle, floor }: Options,
  column: Column,
  frequency: number,
): Spectrum {
  const atSource = (2 * Math.PI * frequency) / fluidAt(column, depth).speed;
  const least = atSource * Math.cos(((maxAngle ?? 90) * Math.PI) / 180);
  return new Spectrum(column, frequency, floor, least);
}

/** The wall under the last layer, if there is one. */
function floorOf({ surface, floor }: Sides): Floor | undefined {
  if (surface.coefficient > 0) {
    throw new InputError({
      problem: 'modes are found only under a pressure-release surface',
      cure: 'Use self-starter, or leave boundary.top out.',
    });
  }
  if (floor.form !== 'wall') return undefined;
  return floor.coefficient > 0 ? 'rigid' : 'pressure-release';
}

function checkColumn({ depth }: Options, column: Column, highest: number): void {
  const wavelengths = (baseOf(column) * highest) / fluidAt(column, depth).speed;
  if (wavelengths > mostWavelengths) {
    throw new InputError({
      problem: `at ${shown(highest)} Hz the column is ${shown(wavelengths, 3)} wavelengths deep`,
      cure: `Modes are found for at most ${mostWavelengths}. Use self-starter.`,
      option: ['frequency'],
    });
  }
}

/** Modes only grow in number with the frequency, so the lowest one decides. */
function checkModes(options: Options, column: Column, lowest: number): void {
  const { modes, maxAngle } = options;
  const { count } = spectrumOf(options, column, lowest);
  const where = `at ${shown(lowest)} Hz${maxAngle ? ` within ${shown(maxAngle)}°` : ''}`;
  if (count === 0) {
    throw new InputError({
      problem: `no mode is trapped ${where}`,
      cure: `Raise the frequency${maxAngle ? ' or `maxAngle`' : ''}, or use self-starter. A half-space traps sound only if it is faster than the water.`,
      option: ['frequency'],
    });
  }
  if (!Array.isArray(modes)) return;
  const fault = modes.findIndex((mode, at) => mode > count || modes.indexOf(mode) < at);
  if (fault < 0) return;
  throw new InputError({
    problem: `mode ${modes[fault]} ${modes[fault] > count ? `is not trapped ${where}` : 'comes twice'}`,
    cure: `Choose among modes 1 to ${count}, each once.`,
    option: ['modes', fault],
  });
}

function launchModes(options: Options, column: Column, frequency: number): Launch {
  const { modes = Infinity, depth } = options;
  const spectrum = spectrumOf(options, column, frequency);
  const numbers = Array.isArray(modes)
    ? modes.toSorted((first, second) => first - second)
    : Array.from({ length: Math.min(modes, spectrum.count) }, (_, mode) => mode + 1);
  const eigenvalues = spectrum.eigenvalues(numbers);
  const tail = Math.min(
    Math.log(1e4) / spectrum.decay(eigenvalues.at(-1)!),
    (longestTailWavelengths * 2 * Math.PI) / spectrum.largest,
  );
  return {
    form: 'field',
    deepest: baseOf(column) + tail,
    at(depths) {
      // √(2π)·exp(iπ/4) is √π·(1 + i).
      const real = modeSum(spectrum, eigenvalues, depth, depths).map(
        (sum) => sum * Math.sqrt(Math.PI),
      );
      return { real, imaginary: real.slice() };
    },
  };
}

export default definePlugin({
  kind: 'starter',
  name: 'normal-modes',
  summary: 'The trapped modes of a point source, or a chosen few of them.',
  details: `The field is √(2π)·exp(iπ/4)·Σ φ(zs)·φ(z)/(ρ(zs)·√kr), with ∫φ²/ρ dz = 1. The modes are those
of the column at range zero, under a pressure-release surface and without its attenuation. They are
found by fourth-order shooting, which shares nothing with the propagators. Sound that leaks into the
half-space is left out, so the field differs from a point source's at short range.`,
  options: schema,
  direction: 'forward',
  needs: ['host', 'waveguide', 'sides'],
  create(written, services) {
    const options = { ...written, floor: floorOf(services.sides) };
    const placed = placeSource(options, services);
    const rising = Float64Array.from(placed.units, ({ frequencies }) => frequencies[0]).sort();
    // Only attenuation depends on the frequency, and the modes leave that out.
    const column = services.waveguide.column(0, rising[0]);
    checkColumn(options, column, rising.at(-1)!);
    checkModes(options, column, rising[0]);
    return { ...placed, launch: (frequency) => launchModes(options, column, frequency) };
  },
});
