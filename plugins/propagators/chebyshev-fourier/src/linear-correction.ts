import {
  complexVectors,
  contrastTables,
  InputError,
  LateralFourier,
  realVectors,
  shown,
  weightsAt,
  type Field,
  type PhaseSign,
  type Screen,
  type Slab,
} from 'paraxial/plugin';
import { besselSeries, negligibleOrder } from './bessel.ts';

/** The series takes about one term for each radian of its radius, and is refused beyond this. */
const largestRadius = 2000;
const tolerances = { single: 3e-8, double: 1e-16 };

/** Where one weight has one sign, it is sign·g². */
interface Part {
  readonly term: number;
  readonly sign: 1 | -1;
}

/** The printed weights are all negative, but a design may give either sign at any contrast. */
function partsOf(screen: Screen): Part[] {
  const samples = Array.from({ length: 1000 }, (_, at) => weightsAt(screen, (at + 0.5) / 1000));
  return samples[0].flatMap((_, term) =>
    ([1, -1] as const)
      .filter((sign) => samples.some((weights) => sign * weights[term] > 0))
      .map((sign) => ({ term, sign })),
  );
}

function largest(values: ArrayLike<number>): number {
  let found = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > found) found = values[at];
  return found;
}

/**
 * Returns what applies exp(±i·ωc·dz·H), with H = Σ sign·g·F⁻¹·Xⁿ·F·g and X held to at most 1. H is
 * Hermitian, so this is unitary. With H's eigenvalues within `centre ± reach`,
 * Y = (H − centre)/reach and r = ωc·dz·reach, it is the Chebyshev series
 *
 *     exp(±i·ωc·dz·centre)·[J₀(r) + 2·Σ (±i)ᵐ·Jₘ(r)·Tₘ(Y)].
 */
export function linearCorrection(
  field: Field,
  slab: Slab,
  screen: Screen,
): (reference: number, sign: PhaseSign) => void {
  const { workspace, rowLength } = field;
  const { lanes } = workspace;
  const parts = partsOf(screen);
  if (parts.length === 0) return () => {};
  const fourier = new LateralFourier(field);
  const largestSquare = largest(fourier.xSquares.numbers) + largest(fourier.ySquares);
  const roots = contrastTables(field, slab, parts.length, (p) => {
    const weights = screen.weights(p);
    return parts.map(({ term, sign }) => weights[term].times(sign).atLeast(0).squareRoot());
  });
  const gated = workspace.allocate(complexVectors, parts.length * rowLength);
  const planes = parts.map((_, part) => fourier.plane(gated, part));
  const polynomials = [0, 1].map(() => workspace.allocate(complexVectors, rowLength));
  /** For each lane of the row in hand: the series' factors, and 1/reach and centre. */
  const factors = workspace.allocate(complexVectors, negligibleOrder(largestRadius) + 1);
  const bounds = workspace.allocate(realVectors, 2);

  /** T₀·u = u begins the sum, which is kept in the field's own row. */
  const begin = workspace.kernel([complexVectors], (k, sum) => {
    const [current, previous, product] = [...polynomials, gated].map((block) => k.cursor(block));
    const g = roots.tables.map((table) => k.cursor(table));
    const factor = k.cursor(factors).load();
    k.repeat(rowLength, [sum, current, previous, product, ...g], () => {
      const u = sum.load();
      current.store(u);
      previous.store(k.complex(0));
      sum.store(u.times(factor));
      g.forEach((root, part) => product.store(u.times(root.load()), part * rowLength));
    });
  });

  const filter = workspace.kernel(
    [complexVectors, realVectors, 'number', 'number'],
    (k, product, omega, reference, ySquare) => {
      const overSquare = k.real(1).over(omega.load().times(reference).squared());
      const xSquare = k.cursor(fourier.xSquares);
      k.repeat(fourier.lineLength, [product, xSquare], () => {
        const powers = screen.symbols(xSquare.load().plus(ySquare).times(overSquare).atMost(1));
        parts.forEach(({ term, sign }, part) => {
          const symbol = powers[term].times(sign / rowLength);
          product.store(product.load(part * rowLength).times(symbol), part * rowLength);
        });
      });
    },
  );

  /** Tₘ₊₁ = 2Y·Tₘ − Tₘ₋₁ takes the place of Tₘ₋₁. For T₁ the 2 is a 1. */
  const recur = workspace.kernel(
    [complexVectors, complexVectors, complexVectors, complexVectors, 'number'],
    (k, sum, current, previous, factorAt, twice) => {
      const product = k.cursor(gated);
      const g = roots.tables.map((table) => k.cursor(table));
      const [gain, centre] = [k.cursor(bounds).load(0).times(twice), k.cursor(bounds).load(1)];
      const factor = factorAt.load();
      k.repeat(rowLength, [sum, current, previous, product, ...g], () => {
        const gates = g.map((root) => root.load());
        const H = gates
          .map((gate, part) => product.load(part * rowLength).times(gate))
          .reduce((total, term) => total.plus(term));
        const next = H.minus(current.load().times(centre)).times(gain).minus(previous.load());
        previous.store(next);
        sum.store(sum.load().plus(next.times(factor)));
        gates.forEach((gate, part) => product.store(next.times(gate), part * rowLength));
      });
    },
  );

  /** Fills `factors` and `bounds` for a row, and returns the number of terms. */
  function expand(row: number, reference: number, sign: PhaseSign, peaks: number[]): number {
    const expansions = Array.from({ length: lanes }, (_, lane) => {
      const wavenumber = field.angularFrequencies.numbers[row * lanes + lane] * reference;
      const largestX = Math.min(1, largestSquare / wavenumber ** 2);
      let [centre, reach] = [0, 0];
      parts.forEach((part, at) => {
        const half = (peaks[at] ** 2 * largestX ** (part.term + 1)) / 2;
        centre += part.sign * half;
        reach += half;
      });
      bounds.numbers[lane] = reach > 1e-30 ? 1 / reach : 0;
      bounds.numbers[lanes + lane] = centre;
      const [phase, radius] = [centre, reach].map((size) => size * wavenumber * field.marchStep);
      if (!(radius <= largestRadius)) throw tooManyTerms(radius, reference / slab.leastSlowness);
      return { phase, bessels: besselSeries(radius, tolerances[workspace.precision]) };
    });
    const count = Math.max(...expansions.map(({ bessels }) => bessels.length));
    expansions.forEach(({ phase, bessels }, lane) => {
      for (let m = 0; m < count; m++) {
        const size = (m === 0 ? 1 : 2) * (bessels[m] ?? 0);
        const angle = sign * (phase + ((m % 4) * Math.PI) / 2);
        factors.numbers[2 * m * lanes + lane] = size * Math.cos(angle);
        factors.numbers[(2 * m + 1) * lanes + lane] = size * Math.sin(angle);
      }
    });
    return count;
  }

  return (reference, sign) => {
    roots.fill(reference);
    const peaks = roots.tables.map(({ numbers }) => largest(numbers));
    for (let row = 0; row < field.rows; row++) {
      const [sum, omega] = [field.values.at(row * rowLength), field.angularFrequencies.at(row)];
      const filterLine = (line: number): void =>
        filter(planes[0](line), omega, reference, fourier.ySquares[line]);
      const count = expand(row, reference, sign, peaks);
      begin(sum);
      for (let m = 1; m < count; m++) {
        fourier.through(planes, filterLine, planes);
        const [current, previous] = [polynomials[(m + 1) % 2], polynomials[m % 2]];
        recur(sum, current.at(0), previous.at(0), factors.at(m), Math.min(m, 2));
      }
    }
  };
}

function tooManyTerms(radius: number, speedRatio: number): InputError {
  return new InputError({
    problem:
      `the linear step of chebyshev-fourier would take ${shown(radius, 2)} terms at one depth, ` +
      `where the fastest speed is ${shown(speedRatio, 3)} times the reference`,
    cure: 'Use pspi, which takes any contrast. Order 2 or a shorter depth step needs fewer terms.',
  });
}
