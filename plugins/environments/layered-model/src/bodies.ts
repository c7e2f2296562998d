import { InputError, shown } from 'paraxial/plugin';
import { edgesAlong, type Edge } from './edges.ts';
import type { Outline, Place, Point } from './options.ts';

/** A polygon of so many corners, with the ellipse's area, is within 0.04% of its radius. */
const corners = 96;
const turn = (2 * Math.PI) / corners;
const areaGain = Math.sqrt(turn / Math.sin(turn));

/** A circle stretched along the ellipse's axes and not turned, so that no flank is twisted. */
function ringOf({ depth, centre, radius, rotation }: Outline): Place[] {
  const [first, second] = typeof radius === 'number' ? [radius, radius] : radius;
  const angle = (rotation * Math.PI) / 180;
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return Array.from({ length: corners }, (_, corner) => {
    const along = areaGain * first * Math.cos(corner * turn - angle);
    const across = areaGain * second * Math.sin(corner * turn - angle);
    return [
      centre[0] + along * cosine - across * sine,
      centre[1] + along * sine + across * cosine,
      depth,
    ];
  });
}

/** The closed skin: the two level lids, and triangles between each outline and the next. */
function facesOf(rings: readonly Place[][]): Place[][] {
  const flanks = rings.slice(1).flatMap((lower, index) =>
    lower.flatMap((_, corner) => {
      const [upper, next] = [rings[index], (corner + 1) % corners];
      return [
        [upper[corner], upper[next], lower[corner]],
        [upper[next], lower[next], lower[corner]],
      ];
    }),
  );
  return [rings[0], rings.at(-1)!, ...flanks];
}

/** Where a convex face meets the section at `y`: two points, or none. */
function cutFace(face: readonly Place[], y: number): Point[] {
  const points: Point[] = [];
  for (let corner = 0; corner < face.length; corner++) {
    const one = face[corner];
    const other = face[(corner + 1) % face.length];
    if (one[1] <= y === other[1] <= y) continue;
    // Both faces of a seam work from the same end, so that rounding leaves no gap between them.
    const [from, to] = one[1] < other[1] ? [one, other] : [other, one];
    const share = (y - from[1]) / (to[1] - from[1]);
    points.push([from[0] + share * (to[0] - from[0]), from[2] + share * (to[2] - from[2])]);
  }
  return points;
}

/** Returns what gives a body's outline in the vertical section at any y. */
export function bodySections(outlines: readonly Outline[], body: number): (y: number) => Edge[] {
  const back = outlines.findIndex(({ depth }, at) => at > 0 && depth < outlines[at - 1].depth);
  if (back >= 0) {
    throw new InputError({
      option: ['bodies', body, 'outlines', back, 'depth'],
      problem:
        `the outline of body ${body + 1} at ${shown(outlines[back].depth)} m follows one at ` +
        `${shown(outlines[back - 1].depth)} m`,
      cure: 'List the outlines from the top down.',
    });
  }
  const faces = facesOf(outlines.map(ringOf));
  return (y) => {
    const edges: Edge[] = [];
    for (const face of faces) {
      const points = cutFace(face, y);
      if (points.length > 0) edges.push(...edgesAlong(points));
    }
    return edges;
  };
}
