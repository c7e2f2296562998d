import {
  BandedSolver,
  complexVectors,
  realScalars,
  realVectors,
  SecondDifference,
  type Builder,
  type Complex,
  type Field,
  type Real,
  type Slab,
} from 'paraxial/plugin';
import type { Fraction } from './equations.ts';

/** Rows of the field solved side by side, so that one's division overlaps the other's work. */
export const systems = 2;

export interface DiffractionSettings {
  /** γ in the second derivative D/(dx²·(1 + γ·D)). */
  readonly compactness: number;
  /** ε in rad/s: the dip filter gives the frequency this imaginary part. */
  readonly damping: number;
}

export interface Diffraction {
  apply(fractions: readonly Fraction[]): void;
  adjoint(fractions: readonly Fraction[]): void;
}

/** h per unit slowness, and its square root. Both are real without the dip filter. */
function frequencyTerms(k: Builder, omega: Real, damping: number, dx: number): [Complex, Complex] {
  const scale = k.complex(omega, damping).times(dx);
  if (damping === 0) return [scale, k.complex(scale.real.squareRoot())];
  const real = scale.squaredModulus().squareRoot().plus(scale.real).times(0.5).squareRoot();
  return [scale, k.complex(real, scale.imaginary.over(real).times(0.5))];
}

/**
 * Applies the fractions of a one-way equation by Crank–Nicolson steps. With h = k·dx, r = dz/dx,
 * D the second difference and G = 1/(γh + β/h − iαr/2), each fraction is
 *
 *     (h·G + D) y = √h·G·u,    u ← u + iαr·(D y)/√h.
 *
 * For constant k this is Lee and Suh's step. Sharing k between the two sides as √h makes it
 * unitary for any k(x), where their form grows without bound at a sharp lateral contrast.
 */
export function diffraction(field: Field, slab: Slab, settings: DiffractionSettings): Diffraction {
  const { workspace, rowLength } = field;
  const [{ count, interior }] = field.axes;
  const solver = new BandedSolver(workspace, { rows: count, halfBandwidth: 1, systems });
  const difference = new SecondDifference(field, slab);

  // Powers of the slowness s serve every frequency, so they are found once, a vector at a time.
  const powers = [0, 1, 2].map(() => workspace.allocate(realScalars, count));
  const [speeds, roots, inverseRoots] = powers;
  const findPowers = workspace.kernel([], (k) => {
    const cursors = [slab.slowness, ...powers].map((block) => k.cursor(block.as(realVectors)));
    const [s, speed, root, inverseRoot] = cursors;
    k.repeat(speeds.as(realVectors).length, cursors, () => {
      speed.store(k.real(1).over(s.load()));
      root.store(s.load().squareRoot());
      inverseRoot.store(speed.load().times(root.load()));
    });
  });

  const solve = workspace.kernel(
    [complexVectors, realVectors, complexVectors, 'number', 'number'],
    (k, u, omega, weights, alpha, beta) => {
      const turn = k.complex(0, alpha.times(field.marchStep / interior.step));
      const halfTurn = turn.times(0.5);
      // The parts of √h, γh, β/h and iαr/√h that depend on frequency alone.
      const batch = Array.from({ length: systems }, (_, system) => {
        const [scale, root] = frequencyTerms(
          k,
          omega.load(system),
          settings.damping,
          interior.step,
        );
        const [gammaH, betaOverH] = [
          scale.times(settings.compactness),
          k.complex(beta).over(scale),
        ];
        return { at: system * rowLength, root, gammaH, betaOverH, gain: turn.over(root) };
      });

      const [s, speed, rootS] = [slab.slowness, speeds, roots].map((block) => k.cursor(block));
      const eliminate = solver.eliminate(k);
      difference.sweep(k, weights, 1, [u, s, speed, rootS], (rows) => {
        const [slowness, inverse, rootSlowness] = [s.load(), speed.load(), rootS.load()];
        eliminate((system) => {
          const { at, root, gammaH, betaOverH } = batch[system];
          const { stretch, left, right } = rows(system);
          const rootH = root.times(rootSlowness);
          const inverseG = gammaH.times(slowness).plus(betaOverH.times(inverse)).minus(halfTurn);
          const rootHG = rootH.over(inverseG).times(stretch);
          return {
            coefficients: [left, rootHG.times(rootH).minus(left.plus(right)), right],
            rightSide: u.load(at).times(rootHG),
          };
        });
      });

      // D y at a position needs y on both sides, so the substitution runs one position ahead.
      // `rightward` is y[j+1] − y[j], and y is zero beyond the last position.
      const substitute = solver.substitute(k);
      const [here, rightward] = [0, 1].map(() => batch.map(() => k.complexVariable()));
      batch.forEach((_, system) => {
        here[system].set(substitute(system));
        rightward[system].set(here[system].get().times(-1));
      });
      const inverseRootS = k.cursor(inverseRoots, count - 1);
      u.advance(-1);
      difference.sweep(k, weights, -1, [u, inverseRootS], (rows) => {
        const inverseRoot = inverseRootS.load();
        batch.forEach(({ at, gain }, system) => {
          const { stretch, left, right } = rows(system);
          const next = substitute(system);
          const slope = here[system].get().minus(next);
          const curvature = rightward[system]
            .get()
            .times(right)
            .minus(slope.times(left))
            .over(stretch);
          u.store(u.load(at).plus(curvature.times(gain.times(inverseRoot))), at);
          here[system].set(next);
          rightward[system].set(slope);
        });
      });
    },
  );

  const solveAll = (fractions: readonly Fraction[]): void => {
    findPowers();
    for (let row = 0; row < field.rows; row += systems) {
      const [u, omega] = [field.values.at(row * rowLength), field.angularFrequencies.at(row)];
      for (const { alpha, beta } of fractions)
        solve(u, omega, difference.weightsOf(row), alpha, beta);
    }
  };
  return {
    apply(fractions) {
      difference.update();
      solveAll(fractions);
    },
    adjoint(fractions) {
      difference.update();
      difference.transposed(() => solveAll(fractions.toReversed()));
    },
  };
}
