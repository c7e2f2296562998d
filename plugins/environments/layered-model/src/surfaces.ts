import { InputError, shown, type Axis, type OptionPath } from 'paraxial/plugin';
import { extent } from './cells.ts';
import type { SurfaceOption } from './options.ts';

/** A depth for each position. All is in metres. */
export interface Surface {
  /** At any y the surface is straight between these x. */
  readonly bends: readonly number[];
  /** The x and the y between which it was given. */
  readonly spans: Record<'x' | 'y', readonly [low: number, high: number]>;
  depthAt(this: void, x: number, y: number): number;
}

export function surfaceOf(given: SurfaceOption, option: OptionPath, across: Axis): Surface {
  if ('slope' in given) {
    const { through, slope } = given;
    return {
      bends: extent(across),
      spans: { x: [-Infinity, Infinity], y: [-Infinity, Infinity] },
      depthAt: (x, y) => through[2] + slope.x * (x - through[0]) + slope.y * (y - through[1]),
    };
  }
  checkGrid(given, option);
  return {
    bends: given.x,
    spans: { x: [given.x[0], given.x.at(-1)!], y: [given.y[0], given.y.at(-1)!] },
    depthAt(x, y) {
      const [column, right] = intervalOf(given.x, x);
      const [row, up] = intervalOf(given.y, y);
      const along = (line: readonly number[]): number =>
        line[column] + right * (line[column + 1] - line[column]);
      const near = along(given.z[row]);
      return near + up * (along(given.z[row + 1]) - near);
    },
  };
}

/** The interval that holds a position, and the share of the way along it. The ends are held. */
function intervalOf(knots: readonly number[], position: number): [first: number, share: number] {
  let first = 0;
  while (first < knots.length - 2 && knots[first + 1] < position) first++;
  const share = (position - knots[first]) / (knots[first + 1] - knots[first]);
  return [first, Math.max(0, Math.min(1, share))];
}

function checkGrid(grid: Exclude<SurfaceOption, { slope: unknown }>, option: OptionPath): void {
  for (const name of ['x', 'y'] as const) {
    const knots = grid[name];
    const back = knots.findIndex((knot, index) => index > 0 && knot <= knots[index - 1]);
    if (back < 0) continue;
    throw new InputError({
      option: [...option, name, back],
      problem: `${name} = ${shown(knots[back])} m follows ${shown(knots[back - 1])} m`,
      cure: `List the grid by rising ${name}.`,
    });
  }
  const cure = 'Give a row for each y, with a depth for each x.';
  if (grid.z.length !== grid.y.length) {
    const problem = `there are ${grid.z.length} rows of depths for ${grid.y.length} values of y`;
    throw new InputError({ option: [...option, 'z'], problem, cure });
  }
  const odd = grid.z.findIndex(({ length }) => length !== grid.x.length);
  if (odd < 0) return;
  const problem = `the row has ${grid.z[odd].length} depths for ${grid.x.length} values of x`;
  throw new InputError({ option: [...option, 'z', odd], problem, cure });
}
