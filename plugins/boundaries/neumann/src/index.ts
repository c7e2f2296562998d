import { definePlugin, z } from 'paraxial/plugin';

const sameAsEdge = { edge: { real: 1, imaginary: 0 }, neighbour: { real: 0, imaginary: 0 } };

export default definePlugin({
  kind: 'boundary',
  name: 'neumann',
  summary: 'A rigid wall: the slope of the field is zero half a cell outside the grid.',
  details: 'Waves return whole, with their sign kept.',
  options: z.strictObject({}),
  traits: () => ({ form: 'closure', effect: { kind: 'reflects', coefficient: 1, wall: 0.5 } }),
  create: () => ({ form: 'closure', cells: 0, outside: () => sameAsEdge }),
});
