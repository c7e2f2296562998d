import {
  betweenFrames,
  coordinate,
  InputError,
  locateTraces,
  nodeCount,
  openTraces,
  shown,
  shownExtent,
  type Axis,
  type Host,
  type TraceGeometry,
} from 'paraxial/plugin';
import type { SpeedGrid } from './grid.ts';
import { storedOrder } from './trace-positions.ts';

function refuse(problem: string, cure: string): never {
  throw new InputError({ option: ['beneath'], problem, cure });
}

function lineOf(file: string, host: Host): TraceGeometry {
  const headers = openTraces(host.input(file)).headers(host);
  if (!headers.coordinates) {
    refuse(
      `the headers of ${file} hold no positions`,
      'Name a line that has its map coordinates in the standard words.',
    );
  }
  const line = locateTraces(headers, { file, stage: 'starter' });
  if (line.axes.length > 1) refuse(`${file} is a cube, and not a line`, 'Remove `beneath`.');
  return line;
}

/** The two nodes about a position, with their weights. The edge holds for less than a cell beyond. */
function bracket(axis: Axis, position: number, file: string): [node: number, weight: number][] {
  const [exact, last] = [(position - axis.origin) / axis.step, axis.count - 1];
  if (last > 0 && (exact <= -1 || exact >= last + 1)) {
    refuse(
      `${file} reaches ${axis.name} = ${shown(position)} m, outside the model's ${shownExtent(axis)}`,
      'Check the coordinates of both files, or extend the model.',
    );
  }
  const held = Math.min(Math.max(exact, 0), last);
  const share = held - Math.floor(held);
  return [
    [Math.floor(held), 1 - share],
    [Math.ceil(held), share],
  ];
}

/** The vertical section of a cube under the straight line through a file's traces. */
export function sectionBeneath(grid: SpeedGrid, file: string, host: Host): SpeedGrid {
  const { depth, lateral } = grid;
  if (lateral.length < 2) refuse('the model is not a cube', 'Remove `beneath`.');
  const line = lineOf(file, host);
  const [[y, x], [across], width] = [lateral, line.axes, nodeCount(lateral)];
  const carry = betweenFrames(line.frame, grid.mapFrame);
  // The ends first: a stray position would otherwise ask for a vast section.
  const cornersAt = (node: number): number[][] => {
    const point = carry(coordinate(across, node), 0);
    return bracket(y, point[1], file).flatMap(([row, up]) =>
      bracket(x, point[0], file).map(([column, along]) => [row * x.count + column, up * along]),
    );
  };
  [0, across.count - 1].forEach(cornersAt);
  const corners = Array.from({ length: across.count }, (_, node) => cornersAt(node));
  const speeds = host.store(depth.count * across.count);
  const [buffer, row] = [new Float32Array(width), new Float32Array(across.count)];
  for (let level = 0; level < depth.count; level++) {
    const plane = grid.speeds.read(level * width, width, buffer);
    corners.forEach((around, node) => {
      let slowness = 0;
      for (const [at, weight] of around) slowness += weight / plane[at];
      row[node] = 1 / slowness;
    });
    speeds.write(level * across.count, row);
  }
  grid.speeds.close?.();
  const order = storedOrder(line);
  return { depth, lateral: [across], speeds, mapFrame: line.frame, storedOrder: order };
}
