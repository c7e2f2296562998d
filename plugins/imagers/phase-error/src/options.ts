import { z } from 'paraxial/plugin';

const contrast = z.number().min(0.05).max(1);

export const phaseErrorOptions = z
  .strictObject({
    goal: z
      .enum(['widest-angle', 'minimax', 'least-squares'])
      .default('widest-angle')
      .describe(
        'The widest angle within `tolerance` at the worst contrast; the least largest error up to ' +
          '`angle`; or the least sum of squares up to `angle`.',
      ),
    angle: z
      .number()
      .min(1)
      .max(90)
      .optional()
      .describe('For `minimax` and `least-squares`: degrees from the vertical to fit up to.'),
    tolerance: z
      .number()
      .positive()
      .max(50)
      .default(1)
      .describe('The error that is allowed, in percent.'),
    relativeTo: z
      .enum(['kz', 'k'])
      .optional()
      .describe(
        'What the error in kz is a share of. By default k for `least-squares`, and else kz.',
      ),
    contrasts: z
      .array(contrast)
      .length(2)
      .default([1 / 3, 1])
      .describe(
        'The range of the reference speed over the local one. It matters only to a scheme that has a reference.',
      ),
    aspect: z
      .number()
      .positive()
      .optional()
      .describe('dy/dx of the cells. Give it to judge a 3-D scheme at every azimuth.'),
  })
  .refine(({ goal, angle }) => goal === 'widest-angle' || angle !== undefined, {
    path: ['angle'],
    error: 'give the angle to fit up to',
  })
  .refine(({ goal, angle }) => goal !== 'widest-angle' || angle === undefined, {
    path: ['angle'],
    error: 'leave it out, or set `goal` to minimax or least-squares',
  });

export type PhaseErrorOptions = z.output<typeof phaseErrorOptions>;
