import {
  accurateAngle,
  axisThrough,
  coordinate,
  definePlugin,
  gridTable,
  InputError,
  phaseError,
  shown,
  type Axis,
  type PropagatorTraits,
  type TableDescription,
} from 'paraxial/plugin';
import { goals, type Setting } from './goals.ts';
import { phaseErrorOptions } from './options.ts';

function evenly(low: number, high: number, widestStep: number): number[] {
  const steps = Math.ceil((high - low) / widestStep);
  return Array.from({ length: steps + 1 }, (_, at) => low + (at && ((high - low) * at) / steps));
}

function comparison(name: string, title: string, axis: Axis, unit: string): TableDescription {
  const columns = ['start', 'designed'].map((column) => ({ name: column, unit }));
  return { name, title, axes: [axis], columns };
}

export default definePlugin({
  kind: 'imager',
  name: 'phase-error',
  summary:
    "Judges a propagator's coefficients by its error in kz, for an optimizer to design them.",
  details: `A pipeline with this imager has a propagator and an optimizer, and no environment or starter. Its
first result holds the coefficients. \`least-squares\` weighs the error by the denominator of a rational
relation, as Lee and Suh do, and suits \`gauss-newton\`. The other goals need \`simulated-annealing\`.`,
  options: phaseErrorOptions,
  directions: [],
  needs: ['scheme'],
  create(options, { scheme }) {
    const { goal, aspect, angle = 90 } = options;
    const scale = options.relativeTo ?? (goal === 'least-squares' ? 'k' : 'kz');
    if (goal !== 'widest-angle' && angle === 90 && scale === 'kz') {
      throw new InputError({
        problem: 'at 90° kz is zero, so no error can be a share of it',
        cure: 'Lower the angle, or set `relativeTo` to k.',
        option: ['angle'],
      });
    }
    const tolerance = options.tolerance / 100;
    const [low, high] = scheme.traits.reference
      ? options.contrasts.toSorted((a, b) => a - b)
      : [1, 1];
    const settingsAt = (contrast: number): Setting[] =>
      aspect === undefined
        ? [{ contrast }]
        : evenly(0, 90, 7.5).map((azimuth) => ({ contrast, azimuth, aspect }));
    const contrasts = axisThrough('contrast', '', evenly(low, high, 0.005));
    const nodesOf = (axis: Axis): number[] =>
      Array.from({ length: axis.count }, (_, at) => coordinate(axis, at));
    const fine = nodesOf(contrasts).flatMap(settingsAt);
    // The error changes fastest with the contrast where that is small.
    const coarse = evenly(Math.log(low), Math.log(high), 0.08).map(Math.exp).flatMap(settingsAt);

    const angles = axisThrough('angle', 'deg', evenly(0, 89.5, 0.5));
    const curves = [
      {
        description: {
          ...comparison('error', `Largest error in kz, as a share of ${scale}`, angles, 'percent'),
          chart: { high: 3 * options.tolerance },
        },
        at: (traits: PropagatorTraits, degrees: number) =>
          100 *
          Math.max(...fine.map((setting) => Math.abs(phaseError(traits, degrees, setting, scale)))),
      },
      {
        description: {
          ...comparison(
            'angle',
            `Angle at which it passes ${shown(options.tolerance)}%`,
            contrasts,
            'deg',
          ),
          chart: { high: 90 },
        },
        at: (traits: PropagatorTraits, contrast: number) =>
          Math.min(
            ...settingsAt(contrast).map((setting) =>
              accurateAngle(traits, setting, { tolerance, scale, step: 0.1 }),
            ),
          ),
      },
    ].filter(({ description }) => description.axes[0].count > 1);
    return {
      ...goals[goal]({ angle, tolerance, scale, coarse, fine }),
      results: curves.map(({ description }) => description),
      compare: (...schemes) =>
        curves.map(({ description, at }) =>
          gridTable(
            description,
            schemes.map((traits) =>
              Float64Array.from(nodesOf(description.axes[0]), (node) => at(traits, node)),
            ),
          ),
        ),
    };
  },
});
