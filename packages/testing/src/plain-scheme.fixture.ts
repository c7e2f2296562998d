import { definePlugin, z } from '@paraxial/core';

const complex = (real, imaginary = 0) => ({ real, imaginary });
const plus = (a, b) => complex(a.real + b.real, a.imaginary + b.imaginary);
const times = (a, b) =>
  complex(a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real);
const scaled = (a, factor) => complex(a.real * factor, a.imaginary * factor);
const inverse = (a) => scaled(complex(a.real, -a.imaginary), 1 / (a.real ** 2 + a.imaginary ** 2));

/** (D y)[j], with zeros outside. */
const secondDifference = (y, j) =>
  plus(plus(y[j - 1] ?? complex(0), y[j + 1] ?? complex(0)), scaled(y[j], -2));

/** Solves (h² + c·D) y = right. */
function solve(h, c, right) {
  const [upper, y] = [[], []];
  right.forEach((value, j) => {
    const taken = (list) => scaled(times(c[j], list[j - 1] ?? complex(0)), -1);
    const pivot = inverse(plus(plus(complex(h[j] ** 2), scaled(c[j], -2)), taken(upper)));
    upper[j] = times(c[j], pivot);
    y[j] = times(plus(value, taken(y)), pivot);
  });
  for (let j = y.length - 2; j >= 0; j--) y[j] = plus(y[j], scaled(times(upper[j], y[j + 1]), -1));
  return y;
}

/** The 45° equation in plain TypeScript, between zero walls, with faults that options switch on. */
export const plainScheme = definePlugin({
  kind: 'propagator',
  name: 'plain',
  summary: 'A reference for the kit.',
  options: z.strictObject({
    sign: z.number().default(1),
    beta: z.number().default(0.25),
    compactness: z.number().default(1 / 12),
    form: z.enum(['unitary', 'pointwise']).default('unitary'),
    adjoint: z.enum(['right', 'same-order']).default('right'),
    reusable: z.boolean().default(false),
    accurateAngle: z.number().default(47),
  }),
  traits: ({ accurateAngle, reusable }) => ({
    reusable,
    dimensions: [2],
    domain: 'frequency',
    precision: 'double',
    physics: ['lateral-variation'],
    boundaryForms: ['closure'],
    defaultBoundary: 'dirichlet',
    linear: true,
    dispersion: ({ sine }) => 1 - (0.5 * sine ** 2) / (1 - 0.25 * sine ** 2),
    accurateAngle,
    order: { march: 2, lateral: 4 },
    pointsPerWavelength: 3,
  }),
  needs: ['field', 'slab', 'unit', 'survey'],
  create(options, { field, slab, unit, survey }) {
    const [{ interior }] = field.axes;
    const ratio = field.marchStep / interior.step;
    const diffract = (u, h, sign) => {
      const c = h.map((k) =>
        complex(options.compactness * k * k + options.beta, (-sign * ratio * k) / 4),
      );
      if (options.form === 'pointwise') {
        // Lee and Suh's step as printed, with k taken row by row.
        const mirror = (j) => complex(c[j].real, -c[j].imaginary);
        const right = u.map((value, j) =>
          plus(scaled(value, h[j] ** 2), times(mirror(j), secondDifference(u, j))),
        );
        return solve(h, c, right);
      }
      const y = solve(
        h,
        c,
        u.map((value, j) => scaled(value, h[j] ** 1.5)),
      );
      return u.map((value, j) =>
        plus(
          value,
          times(complex(0, (sign * ratio) / 2 / Math.sqrt(h[j])), secondDifference(y, j)),
        ),
      );
    };
    const delay = (u, h, sign) =>
      u.map((value, j) =>
        times(value, complex(Math.cos(h[j] * ratio), sign * Math.sin(h[j] * ratio))),
      );
    const apply = (stages, sign) => () => {
      for (const component of survey.components.keys()) {
        unit.frequencies.forEach((hertz, frequency) => {
          const h = Array.from(
            slab.slowness.numbers,
            (s) => 2 * Math.PI * hertz * s * interior.step,
          );
          const start = h.map((_, j) => field.get(frequency, j, component));
          const end = stages.reduce((u, stage) => stage(u, h, sign), start);
          end.forEach((value, j) => field.set(frequency, j, value, component));
        });
      }
    };
    return {
      step: apply([diffract, delay], options.sign),
      adjoint: apply(
        options.adjoint === 'right' ? [delay, diffract] : [diffract, delay],
        -options.sign,
      ),
    };
  },
});
