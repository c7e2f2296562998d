import {
  definePlugin,
  fastFourierLength,
  precisionOption,
  thinLens,
  uniformPhaseShift,
  z,
  type PhaseSign,
} from 'paraxial/plugin';
import { slabGates } from './gates.ts';
import { referenceChange } from './reference-change.ts';
import { chooseReferences } from './references.ts';

/** kz/k at a speed midway between two references, which differ by the share `spacing`. */
function midwayCosine(sine: number, spacing: number): number {
  const [slower, faster] = [1, 1 + spacing].map((speed) => {
    const index = (1 + spacing / 2) / speed;
    return Math.sqrt(Math.max(index ** 2 - sine ** 2, 0)) - index;
  });
  return 1 + (slower + faster) / 2;
}

const details = `\
Each step takes its reference speeds from its own slab: the slowest, the fastest, and as few others as
leave every speed either a reference or between two that are within \`spacing\`. So a slab of two speeds
takes two, and is exact away from where they meet. Midway between references kz is within 1% to 49°
at a spacing of 25%, 56° at 15% and 60° at 10%, whatever the slab's whole contrast.

Interpolating whole phase shifts lets the field grow where the speed changes sideways. Here the field
is shifted at the slowest reference, and each further one adds its difference from the last, with the
square root of its weight applied both before and after. That is the same interpolation in a uniform
medium, and it cannot raise the norm in any. It takes two transforms for each reference.

Weights that change from cell to cell scatter a little. A \`blend\` of about 5 suits finely layered
sediments, and 0 suits the sharp flank of a salt body.`;

export default definePlugin({
  kind: 'propagator',
  name: 'pspi',
  summary:
    'Phase shifts at several speeds of each step, interpolated to the speed at each position.',
  details,
  options: z.strictObject({
    spacing: z
      .number()
      .min(1)
      .max(100)
      .default(25)
      .describe('The most by which two reference speeds differ, in percent, if any lies between.'),
    blend: z
      .int()
      .min(0)
      .max(20)
      .default(1)
      .describe('Cells on each side over which the weights of the references are averaged.'),
    precision: precisionOption,
  }),
  traits: ({ spacing, precision }) => ({
    dimensions: [2, 3],
    domain: 'frequency',
    precision,
    physics: ['lateral-variation', 'time-axis'],
    boundaryForms: ['mask', 'periodic'],
    defaultBoundary: 'sponge',
    linear: true,
    reusable: true,
    dispersion: ({ sine, contrast }) => midwayCosine(sine, contrast === 1 ? 0 : spacing / 100),
    accurateAngle: 90,
    order: { march: 'exact', lateral: 'exact' },
    pointsPerWavelength: 2,
    fastLength: fastFourierLength,
  }),
  needs: ['field', 'slab'],
  create({ spacing, blend }, { field, slab }) {
    const shift = uniformPhaseShift(field);
    const lens = thinLens(field, slab);
    const change = referenceChange(field, slabGates(field, slab, blend));

    function apply(sign: PhaseSign): void {
      const references = chooseReferences(slab, spacing / 100);
      const [slowest, ...others] = references;
      const factors = [
        () => shift(slowest, sign),
        ...others.map((faster, at) => () => change([references[at], faster], sign)),
      ];
      // On a time axis every position has the same vertical delay, and the shift holds it.
      const varies = slab.leastSlowness < slowest && field.stepTime === undefined;
      if (varies) factors.unshift(() => lens(slowest, sign));
      for (const factor of sign === 1 ? factors : factors.toReversed()) factor();
    }
    return { step: () => apply(1), adjoint: () => apply(-1) };
  },
});
