import { definePlugin, z, type Closure } from 'paraxial/plugin';

/** The least-squares fit, over 0° to 90°, of X ≈ q·(1 + 2X²), where X is the outgoing sine. */
const q = 16 / (15 * Math.PI);

/**
 * With h = k·dx and centred differences at the edge node, ∂u/∂x = iqk·(u − 2·∂²u/∂x²/k²) makes the
 * second difference there w·(u[inside] − u[edge] + iqh·u[edge]), with w = 2/(1 + 4iq/h).
 */
const outside: Closure['outside'] = (h) => {
  const ratio = (4 * q) / h;
  const w = { real: 2 / (1 + ratio ** 2), imaginary: (-2 * ratio) / (1 + ratio ** 2) };
  return {
    edge: { real: 2 - w.real - q * h * w.imaginary, imaginary: q * h * w.real - w.imaginary },
    neighbour: { real: w.real - 1, imaginary: w.imaginary },
  };
};

export default definePlugin({
  kind: 'boundary',
  name: 'clayton-engquist',
  summary: 'A one-way condition that absorbs in a single added cell.',
  details: `Lee and Suh fit Clayton and Engquist's third condition to each fraction of their equation.
With the fraction eliminated, all those fits are one condition on the field,
∂u/∂x = iqk·(u − 2·∂²u/∂x²/k²) with q = 16/15π, and that is what is applied here. It is transparent
at 32° and 70° from the vertical, and poor for waves that graze the side: it returns a third of
the amplitude at 10°. It is for 2-D alone: between the directions of a 3-D step it lets the field grow.`,
  options: z.strictObject({}),
  traits: () => ({
    form: 'closure',
    dimensions: [2],
    effect: { kind: 'absorbs', reflection: 0.05, degrees: [30, 70] },
  }),
  // The condition weighs its node like a tenth of a wavelength of grid. On a node of its own,
  // which begins at zero, it cannot magnify the data's edge trace.
  create: () => ({ form: 'closure', cells: 1, outside }),
});
