import type { Pairs } from '../fortran/list-reader.ts';

/** The first letter of the top option: linear in c, or in 1/c², a cubic spline, or a monotone cubic. */
export type Interpolation = 'C' | 'N' | 'S' | 'P';

/** How far the straight pieces may stray from the curve, in m/s. */
const speedTolerance = 0.002;

/** In m/s. A piece that bends more holds speeds that no medium has, and is refused for those. */
const wildestBend = 1e5;

/** A row of a tridiagonal system: below, on and above the diagonal, and the right side. */
type Equation = [below: number, diagonal: number, above: number, right: number];

/** The slopes at the knots of a cubic spline whose first and last equations are given. */
function splineSlopes(widths: number[], secants: number[], ends: [Equation, Equation]): number[] {
  const inner = widths.slice(1).map((after, at): Equation => {
    const before = widths[at];
    return [
      after,
      2 * (before + after),
      before,
      3 * (after * secants[at] + before * secants[at + 1]),
    ];
  });
  const rows = [ends[0], ...inner, ends[1]];
  for (let at = 1; at < rows.length; at++) {
    const factor = rows[at][0] / rows[at - 1][1];
    rows[at][1] -= factor * rows[at - 1][2];
    rows[at][3] -= factor * rows[at - 1][3];
  }
  const slopes = rows.map(() => 0);
  for (let at = rows.length - 1; at >= 0; at--) {
    slopes[at] = (rows[at][3] - rows[at][2] * (slopes[at + 1] ?? 0)) / rows[at][1];
  }
  return slopes;
}

/** Widths and secants are counted inwards from one end. */
type EndRule = (widths: number[], secants: number[]) => [own: number, next: number, right: number];

/** The slope of the parabola through the three outer points. */
function parabolaSlope([outer, inner]: number[], [first, second]: number[]): number {
  return ((2 * outer + inner) * first - outer * second) / (outer + inner);
}

/** The two outer pieces are one cubic (de Boor, 1978), or with three points one parabola. */
const notAKnot: EndRule = (widths, secants) => {
  if (widths.length === 2) return [1, 0, parabolaSlope(widths, secants)];
  const [outer, inner] = widths;
  const both = outer + inner;
  return [inner, both, ((outer + 2 * both) * inner * secants[0] + outer ** 2 * secants[1]) / both];
};

const monotoneEnd: EndRule = (widths, secants) => {
  const [slope, [first, second]] = [parabolaSlope(widths, secants), secants];
  if (slope * first <= 0) return [1, 0, 0];
  return [1, 0, first * second <= 0 && slope / first > 3 ? 3 * first : slope];
};

function cubicSlopes(widths: number[], secants: number[], monotone: boolean): number[] {
  const rule = monotone ? monotoneEnd : notAKnot;
  const [top, base] = [rule(widths, secants), rule(widths.toReversed(), secants.toReversed())];
  const slopes = splineSlopes(widths, secants, [
    [0, ...top],
    [base[1], base[0], 0, base[2]],
  ]);
  if (!monotone) return slopes;
  // Fritsch and Carlson (1980): no more than three times either secant, and flat at an extremum.
  return slopes.map((slope, at) => {
    const [before, after] = [secants[at - 1], secants[at]];
    if (at === 0 || at === secants.length) return slope;
    if (before * after <= 0 || slope * after <= 0) return 0;
    return Math.sign(after) * Math.min(Math.abs(slope), 3 * Math.abs(before), 3 * Math.abs(after));
  });
}

/** The speed in each piece of a profile, at a share of the way from its top to its base. */
function curveThrough(
  rows: Pairs['rows'],
  kind: Exclude<Interpolation, 'C'>,
): (piece: number, share: number) => number {
  if (kind === 'N') {
    return (piece, share) =>
      ((1 - share) / rows[piece][1] ** 2 + share / rows[piece + 1][1] ** 2) ** -0.5;
  }
  const widths = rows.slice(1).map(([depth], at) => depth - rows[at][0]);
  const secants = rows.slice(1).map(([, speed], at) => (speed - rows[at][1]) / widths[at]);
  const slopes =
    rows.length === 2 ? [secants[0], secants[0]] : cubicSlopes(widths, secants, kind === 'P');
  return (piece, share) => {
    const secant = secants[piece];
    const bend = (1 - share) * (slopes[piece] - secant) - share * (slopes[piece + 1] - secant);
    return rows[piece][1] + widths[piece] * share * (secant + (1 - share) * bend);
  };
}

/** A profile of speed with enough rows added for straight lines to follow its curve. */
export function asStraightPieces(profile: Pairs, kind: Interpolation): Pairs {
  if (kind === 'C') return profile;
  const curve = curveThrough(profile.rows, kind);
  const [rows, lines] = [[profile.rows[0]], [profile.lines[0]]];
  profile.rows.slice(1).forEach((base, piece) => {
    const top = profile.rows[piece][0];
    // A chord over 1/n of the piece strays by |c″|/8n², and a cubic's c″ is greatest at an end.
    const curvature = (share: number): number =>
      Math.abs(curve(piece, share - 0.01) - 2 * curve(piece, share) + curve(piece, share + 0.01)) /
      0.01 ** 2;
    const bend = Math.min(wildestBend, Math.max(curvature(0), curvature(1)));
    const parts = Math.ceil(Math.sqrt(bend / (8 * speedTolerance)));
    for (let part = 1; part < parts; part++) {
      const depth = Number((top + ((base[0] - top) * part) / parts).toPrecision(9));
      rows.push([depth, Number(curve(piece, part / parts).toFixed(5))]);
      lines.push(profile.lines[piece]);
    }
    rows.push(base);
    lines.push(profile.lines[piece + 1]);
  });
  return { rows, lines };
}
