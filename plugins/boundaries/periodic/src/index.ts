import { definePlugin, z } from 'paraxial/plugin';

export default definePlugin({
  kind: 'boundary',
  name: 'periodic',
  summary: 'What leaves by one side enters by the other.',
  details: `The period is the number of nodes times their spacing, and both sides must be periodic.
Fourier schemes are fastest when that number has no prime factor above 5.`,
  options: z.strictObject({}),
  traits: () => ({ form: 'periodic', effect: { kind: 'wraps' } }),
  create: () => ({ form: 'periodic', cells: 0 }),
});
