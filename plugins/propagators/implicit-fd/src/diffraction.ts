import {
  BandedSolver,
  complexVectors,
  edgeRows,
  realVectors,
  weightsPerEdgeRow,
  type Builder,
  type Complex,
  type EdgeRows,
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

/** One row of the second difference, as `EdgeRows` describes it. */
interface Difference {
  readonly stretch: Complex;
  readonly left: Complex;
  readonly right: Complex;
}

/**
 * Applies the fractions of a one-way equation by Crank–Nicolson steps. With h = k·dx, r = dz/dx,
 * D the second difference and G = h/(γh² + β − iαrh/2), each fraction is
 *
 *     (h·G + D) y = √h·G·u,    u ← u + iαr·G·(u − √h·y).
 *
 * For constant k this is Lee and Suh's step. Sharing k between the two sides as √h makes it
 * unitary for any k(x), where their form grows without bound at a sharp lateral contrast.
 */
export function diffraction(
  field: Field,
  slab: Slab,
  settings: DiffractionSettings,
): (fractions: readonly Fraction[], direction: 'forward' | 'adjoint') => void {
  const { workspace, rowLength } = field;
  const [{ count, interior }] = field.axes;
  const stepRatio = field.marchStep / interior.step;
  const solver = new BandedSolver(workspace, { rows: count, halfBandwidth: 1, systems });
  const [low, high] = [edgeRows(field, slab, 'low'), edgeRows(field, slab, 'high')];
  const batch = Array.from({ length: systems }, (_, system) => system);

  /** h per unit slowness, and its square root. Both are real without the dip filter. */
  function frequencyTerms(k: Builder, omega: Real): { scale: Complex; root: Complex } {
    const scale = k.complex(omega, settings.damping).times(interior.step);
    if (settings.damping === 0) return { scale, root: k.complex(scale.real.squareRoot()) };
    const real = scale.squaredModulus().squareRoot().plus(scale.real).times(0.5).squareRoot();
    return { scale, root: k.complex(real, scale.imaginary.over(real).times(0.5)) };
  }

  // The step's matrix is symmetric once its columns are divided by the stretch. So the adjoint is
  // the same solve on the conjugate field, with the stretch moved from the input to the output.
  const build = (adjoint: boolean) =>
    workspace.kernel(
      [complexVectors, realVectors, complexVectors, complexVectors, 'number', 'number'],
      (k, u, omega, lowWeights, highWeights, alpha, beta) => {
        const slowness = k.cursor(slab.slowness);
        const terms = batch.map((system) => frequencyTerms(k, omega.load(system)));
        const turn = k.complex(0, alpha.times(stepRatio));
        const halfTurn = turn.times(0.5);
        const mirrored = (value: Complex): Complex => (adjoint ? value.conjugate() : value);
        const one = k.complex(1);

        const coefficients = (): { h: Complex; rootH: Complex; g: Complex }[] => {
          const s = slowness.load();
          const rootS = s.squareRoot();
          return terms.map(({ scale, root }) => {
            const h = scale.times(s);
            const g = h.over(h.times(settings.compactness).minus(halfTurn).times(h).plus(beta));
            return { h, rootH: root.times(rootS), g };
          });
        };

        /** Visits every position from one side to the other, in steps of `stride`. */
        const sweep = (stride: 1 | -1, visit: (rows: Difference[]) => void): void => {
          const move = (rows: Difference[]): void => {
            visit(rows);
            for (const cursor of [u, slowness]) cursor.advance(stride);
          };
          const side = (edge: EdgeRows, inward: boolean): void => {
            const perRow = field.rows * weightsPerEdgeRow;
            const weights = (edge === low ? lowWeights : highWeights).fork(
              inward ? 0 : (edge.count - 1) * perRow,
            );
            k.repeat(edge.count, [], () => {
              move(
                batch.map((system) => {
                  const [stretch, outer, inner] = [0, 1, 2].map((weight) =>
                    weights.load(system * weightsPerEdgeRow + weight),
                  );
                  const [left, right] = edge === low ? [outer, inner] : [inner, outer];
                  return { stretch, left, right };
                }),
              );
              weights.advance(inward ? perRow : -perRow);
            });
          };
          side(stride === 1 ? low : high, true);
          k.repeat(count - low.count - high.count, [], () =>
            move(batch.map(() => ({ stretch: one, left: one, right: one }))),
          );
          side(stride === 1 ? high : low, false);
          for (const cursor of [u, slowness]) cursor.advance(-stride);
        };

        const eliminate = solver.eliminate(k);
        sweep(1, (rows) =>
          eliminate(
            coefficients().map(({ h, rootH, g }, system) => {
              const { stretch, left, right } = rows[system];
              const source = mirrored(u.load(system * rowLength)).times(g.times(rootH));
              return {
                coefficients: [left, h.times(g).times(stretch).minus(left.plus(right)), right],
                rightSide: adjoint ? source : source.times(stretch),
              };
            }),
          ),
        );

        const substitute = solver.substitute(k);
        sweep(-1, (rows) => {
          const solutions = substitute();
          coefficients().forEach(({ rootH, g }, system) => {
            const y = adjoint ? solutions[system].times(rows[system].stretch) : solutions[system];
            const old = mirrored(u.load(system * rowLength));
            const change = old.minus(y.times(rootH)).times(g.times(turn));
            u.store(mirrored(old.plus(change)), system * rowLength);
          });
        });
      },
    );

  const kernels: Partial<Record<'forward' | 'adjoint', ReturnType<typeof build>>> = {};
  return (fractions, direction) => {
    const kernel = (kernels[direction] ??= build(direction === 'adjoint'));
    low.update();
    high.update();
    for (let row = 0; row < field.rows; row += systems) {
      for (const { alpha, beta } of fractions) {
        kernel(
          field.values.at(row * rowLength),
          field.angularFrequencies.at(row),
          low.weights.at(row * weightsPerEdgeRow),
          high.weights.at(row * weightsPerEdgeRow),
          alpha,
          beta,
        );
      }
    }
  };
}
