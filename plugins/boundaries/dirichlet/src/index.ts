import { definePlugin, z } from 'paraxial/plugin';

const zero = { real: 0, imaginary: 0 };

export default definePlugin({
  kind: 'boundary',
  name: 'dirichlet',
  summary: 'A pressure-release wall: the field is zero one cell outside the grid.',
  details: 'Waves return whole, with their sign reversed.',
  options: z.strictObject({}),
  traits: () => ({ form: 'closure', effect: { kind: 'reflects', coefficient: -1, wall: 1 } }),
  create: () => ({ form: 'closure', cells: 0, outside: () => ({ edge: zero, neighbour: zero }) }),
});
