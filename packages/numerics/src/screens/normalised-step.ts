import type { Field, Slab } from '@paraxial/core';
import {
  complexVectors,
  realVectors,
  type Builder,
  type Complex,
  type Cursor,
  type Index,
  type Real,
} from '@paraxial/simd';
import { LateralFourier } from '../fourier/lateral.ts';
import { PhaseShift } from '../phase-shift.ts';
import { thinLens } from '../thin-lens.ts';
import { contrastTables, type Screen } from './screen.ts';
import { twinsOf } from '../fourier/twins.ts';

/** Wavenumbers with less energy than this share of the field's peak squared go uncorrected. */
const weakestEnergy = 1e-6;
/** Beyond this many radians a phase is noise, and its square must stay within a float. */
const largestCorrection = 1e5;

/**
 * The number of modulus one that stands for 1 + z, with z = a + ib: exp(ib) times the direction of
 * 1 + a/(1 + ib), which is that of (1 + a + ib)(1 − ib).
 */
function normalised(k: Builder, { real: a, imaginary: b }: Complex): Complex {
  // The last term gives a direction to zero.
  const direction = k.complex(a.plus(1).plus(b.squared()).plus(1e-18), a.times(b).negated());
  const overLength = k.real(1).over(direction.squaredModulus().squareRoot());
  return k.phasor(b.over(Math.PI)).times(direction.times(overLength));
}

/**
 * Returns the step of a screen about a reference slowness, with the normalisation that Zhang et al.
 * (2010, eq. 11) take from de Hoop et al. To first order the correction adds
 * W = i·ωc·dz·Σ symbolₙ·F[weightₙ·u] to the spectrum U. Here it turns U by the phase of 1 + W/U
 * instead, so the norm cannot grow, and the step is not linear.
 *
 * The correction comes first, and shares the transforms of the phase shift: order + 2 in all.
 */
export function normalisedStep(
  field: Field,
  slab: Slab,
  screen: Screen,
): (reference: number) => void {
  const { workspace, rowLength, marchStep } = field;
  const { lanes } = workspace;
  const fourier = new LateralFourier(field);
  const shift = new PhaseShift(field, fourier);
  const lens = thinLens(field, slab);
  const weights = contrastTables(field, slab, screen.order, (p) => screen.weights(p));
  const weighted = workspace.allocate(complexVectors, screen.order * rowLength);
  const terms = weights.tables.map((_, term) => fourier.plane(weighted, term));
  const twins = twinsOf(field, fourier);
  const ratios = workspace.allocate(complexVectors, 2 * twins.count);
  /** One over the row's largest value. It keeps squares within range, whatever the data's unit. */
  const scales = workspace.allocate(realVectors, 1);

  const weigh = workspace.kernel([complexVectors], (k, u) => {
    const product = k.cursor(weighted);
    const weight = weights.tables.map((table) => k.cursor(table));
    const peak = k.realVariable(1e-30);
    k.repeat(rowLength, [u, product, ...weight], () => {
      const value = u.load();
      peak.set(peak.get().atLeast(value.real.absolute().atLeast(value.imaginary.absolute())));
      weight.forEach((at, term) => product.store(value.times(at.load()), term * rowLength));
    });
    k.cursor(scales).store(k.real(1).over(peak.get()));
  });

  const correct = workspace.kernel(
    [complexVectors, complexVectors, realVectors, 'number', 'number', 'count'],
    (k, line, products, omega, reference, ySquare, pairs) => {
      const scale = k.cursor(scales).load();
      const wavenumber = omega.load().times(reference);
      const gain = wavenumber.times(marchStep).times(scale);
      const overSquare = k.real(1).over(wavenumber.squared());
      const bounded = (part: Real): Real =>
        part.atMost(largestCorrection).atLeast(-largestCorrection);
      /** One short loop over the pairs, with the two places of each and its two ratios. */
      const eachPair = (body: (at: Index[], ratio: Cursor<Complex>, X: Real) => void): void => {
        const [place, ratio] = [k.cursor(twins.places), k.cursor(ratios)];
        const xSquare = k.cursor(twins.xSquares);
        k.repeat(pairs, [xSquare], () => {
          const X = xSquare.load().plus(ySquare).times(overSquare);
          body([place.load(0), place.load(1)], ratio, X);
          place.advance(2);
          ratio.advance(2);
        });
      };

      eachPair((places, ratio, X) => {
        // What is evanescent even at the reference speed is left to decay.
        const travelling = X.minus(1).ifNegative(gain, 0);
        const symbols = screen.symbols(X.atMost(1)).map((symbol) => symbol.times(travelling));
        places.forEach((place, twin) => {
          const product = products.fork(place);
          const W = symbols
            .map((symbol, term) => product.load(term * rowLength).times(symbol))
            .reduce((total, term) => total.plus(term))
            .timesI();
          const U = line.fork(place).load().times(scale);
          const overEnergy = k.real(1).over(U.squaredModulus().plus(weakestEnergy));
          const { real, imaginary } = W.times(U.conjugate()).times(overEnergy);
          ratio.store(k.complex(bounded(real), bounded(imaginary)), twin);
        });
      });
      eachPair((_, ratio) => {
        for (const twin of [0, 1]) ratio.store(normalised(k, ratio.load(twin)), twin);
      });
      eachPair((places, ratio) => {
        const pair = places.map((place) => line.fork(place));
        const turned = pair.map((at, twin) => at.load().times(ratio.load(twin)));
        pair.forEach((at, twin) => at.store(turned[twin]));
      });
    },
  );

  /** How many pairs of a line have a kx² below this. They are evenly spaced in kx. */
  const pairsBelow = (square: number): number =>
    square > 0
      ? Math.min(Math.floor(Math.sqrt(square / (twins.xSquares.numbers[1] ?? 1))) + 1, twins.count)
      : 0;

  return (reference) => {
    const varies = slab.leastSlowness < reference;
    if (varies) weights.fill(reference);
    for (let row = 0; row < field.rows; row++) {
      const [u, omega] = [fourier.plane(field.values, row), field.angularFrequencies.at(row)];
      const omegas = field.angularFrequencies.numbers.subarray(row * lanes, (row + 1) * lanes);
      const highest = Math.max(...omegas) * reference;
      const stepLine = (line: number): void => {
        const ySquare = fourier.ySquares[line];
        const pairs = varies ? pairsBelow(highest ** 2 - ySquare) : 0;
        if (pairs > 0) correct(u(line), terms[0](line), omega, reference, ySquare, pairs);
        shift.prepare(row % field.groups, line, reference, 1);
        shift.apply(u(line), u(line));
      };
      if (varies) weigh(u(0));
      fourier.through(varies ? [u, ...terms] : [u], stepLine, [u]);
    }
    if (varies) lens(reference, 1);
  };
}
