import {
  complexVectors,
  LateralFourier,
  realVectors,
  twinsOf,
  type Field,
  type PhaseSign,
} from 'paraxial/plugin';
import type { Gates, Interval } from './gates.ts';

/** Evanescent waves fall by at most e^−20 at once, which keeps them clear of slow denormals. */
const strongestDecay = 20;

/**
 * Returns what carries the step from one reference speed on to the next, wherever the slab is faster
 * than the first:
 *
 *     u ← u + g·F⁻¹·(D − 1)·F·g·u.
 *
 * D is the faster reference's phase shift over the slower's, both without their vertical delay, and
 * g is the gate. In a uniform medium that is the interpolation (1 − g²) + g²·D. It never raises the
 * norm: √(1 − g²)·u and g·u share the energy of u, and |D| ≤ 1 acts on the second before they rejoin.
 */
export function referenceChange(
  field: Field,
  gates: Gates,
): (interval: Interval, sign: PhaseSign) => void {
  const { workspace, rowLength, marchStep, stepTime } = field;
  const fourier = new LateralFourier(field);
  const gated = workspace.allocate(complexVectors, rowLength);
  const planes = [fourier.plane(gated)];
  const twins = twinsOf(field, fourier);
  /** log D, and then D. */
  const factors = workspace.allocate(complexVectors, twins.count);

  const findFactors = workspace.kernel(
    [realVectors, 'number', 'number', 'number', 'number'],
    (k, omega, slower, faster, ySquare, sign) => {
      const references = [slower, faster].map((slowness) => {
        const wavenumber = omega.load().times(slowness);
        const dz = stepTime === undefined ? k.real(marchStep) : k.real(stepTime).over(slowness);
        return { wavenumber, dz, remaining: wavenumber.squared().minus(ySquare) };
      });
      const [xSquare, exponent] = [k.cursor(twins.xSquares), k.cursor(factors)];
      k.repeat(twins.count, [xSquare, exponent], () => {
        // i·dz·(kz − k), with the decaying root where the wave is evanescent.
        const [from, to] = references.map(({ wavenumber, dz, remaining }) => {
          const square = remaining.minus(xSquare.load());
          const root = square.absolute().squareRoot();
          const travelling = square.ifNegative(0, root);
          return k.complex(travelling.minus(root), travelling.minus(wavenumber)).times(dz);
        });
        exponent.store(to.minus(from));
      });

      const [factor, halfTurns] = [k.cursor(factors), sign.over(Math.PI)];
      k.repeat(twins.count, [factor], () => {
        const { real, imaginary } = factor.load();
        const turned = k.phasor(imaginary.times(halfTurns));
        factor.store(turned);
        k.whenAnyBelow(real, 0, () =>
          factor.store(turned.times(k.exponential(real.atLeast(-strongestDecay)))),
        );
      });
    },
  );

  const filter = workspace.kernel([complexVectors], (k, line) => {
    const [factor, place] = [k.cursor(factors), k.cursor(twins.places)];
    k.repeat(twins.count, [factor], () => {
      const change = factor
        .load()
        .minus(1)
        .times(1 / rowLength);
      const pair = [0, 1].map((twin) => line.fork(place.load(twin)));
      pair.map((at) => at.load().times(change)).forEach((value, twin) => pair[twin].store(value));
      place.advance(2);
    });
  });

  const [take, add] = [false, true].map((back) =>
    workspace.kernel([complexVectors], (k, u) => {
      const [part, gate] = [k.cursor(gated), k.cursor(gates.values)];
      k.repeat(rowLength, [u, part, gate], () => {
        if (back) u.store(u.load().plus(part.load().times(gate.load())));
        else part.store(u.load().times(gate.load()));
      });
    }),
  );

  return ([slower, faster], sign) => {
    gates.open([slower, faster]);
    for (let group = 0; group < field.groups; group++) {
      // A shot's two waves share their factors, where those of one line are all that there are.
      let factorsOfLine = -1;
      const filterLine = (line: number): void => {
        if (line !== factorsOfLine)
          findFactors(
            field.angularFrequencies.at(group),
            slower,
            faster,
            fourier.ySquares[line],
            sign,
          );
        factorsOfLine = line;
        filter(planes[0](line));
      };
      for (let row = group; row < field.rows; row += field.groups) {
        const u = field.values.at(row * rowLength);
        take(u);
        fourier.through(planes, filterLine, planes);
        add(u);
      }
    }
  };
}
