import { coordinate, InputError, type Axis, type OptionPath } from 'paraxial/plugin';
import { extent, type ModelAxes } from './cells.ts';
import { placeOf, type Options, type Place } from './options.ts';
import type { ScatteredSums } from './scattered-sums.ts';
import { surfaceOf, type Surface } from './surfaces.ts';

/** Shares an amount among the nodes around a place, if that lies on the grid. */
type Deposit = (place: Place, amount: number) => void;

/** Adds a reflector to `reflectivity`, on (z, y, x), and says whether any of it lies on the grid. */
export function addReflector(
  { points, surface, strength }: Options['reflectors'][number],
  option: OptionPath,
  axes: ModelAxes,
  reflectivity: ScatteredSums,
): boolean {
  if ((points === undefined) === (surface === undefined)) {
    const problem = `the reflector has ${points ? 'both points and' : 'neither points nor'} a surface`;
    throw new InputError({ option, problem, cure: 'Give either `points` or `surface`.' });
  }
  const odd = points?.findIndex(({ length }) => length !== points[0].length) ?? -1;
  if (odd >= 0) {
    throw new InputError({
      option: [...option, 'points', odd],
      problem: `the point [${points![odd].join(', ')}] follows [${points![0].join(', ')}]`,
      cure: 'Give all the points as [x, z], or all as [x, y, z].',
    });
  }

  let seen = false;
  const depositor =
    (spreadAlong: string): Deposit =>
    (place, amount) => {
      if (!onGrid(place, axes)) return;
      seen = true;
      addPoint(place, strength * amount, axes, reflectivity, spreadAlong);
    };
  if (surface) {
    addSurface(surfaceOf(surface, [...option, 'surface'], axes[2]), axes, depositor('xy'));
    return seen;
  }
  const line = points!.filter((point, at) => String(point) !== String(points![at - 1]));
  const changing = (name: string, part: number): string =>
    line.some((point) => placeOf(point)[part] !== placeOf(line[0])[part]) ? name : '';
  const deposit = depositor(changing('x', 0) + changing('y', 1));
  if (line[0].length === 3) addLine(line.map(placeOf), axes, deposit);
  else {
    for (const y of nodesOf(axes[1])) {
      const places = line.map(([x, z]): Place => [x, y, z]);
      addLine(places, axes, deposit);
    }
  }
  return seen;
}

/** A lone point adds 1, and so does each length of one x step along a line, at any dip. */
function addLine(line: readonly Place[], axes: ModelAxes, deposit: Deposit): void {
  if (line.length === 1) deposit(line[0], 1);
  line.slice(1).forEach((to, index) => {
    const from = line[index];
    const [east, north, down] = to.map((value, part) => value - from[part]);
    const total = Math.hypot(east, north, down) / axes[2].step;
    const cuts = [0, 1, ...to.flatMap((end, part) => crossings(from[part], end, axes[2 - part]))];
    cuts.sort((first, second) => first - second);
    for (let piece = 1; piece < cuts.length; piece++) {
      const half = (cuts[piece] - cuts[piece - 1]) / 2;
      // Between grid planes the weights are cubic, which two Gauss points integrate exactly.
      for (const side of half > 0 ? [-1, 1] : []) {
        const share = cuts[piece] - half + (side * half) / Math.sqrt(3);
        deposit(
          [from[0] + share * east, from[1] + share * north, from[2] + share * down],
          total * half,
        );
      }
    }
  });
}

/** A surface is summed in pieces that each drop by no more than a depth step over this. */
const piecesPerDepthStep = 4;
const mostPieces = 256;

/** Each area of one x step by one y step adds 1, at any dip. */
function addSurface({ spans, depthAt }: Surface, axes: ModelAxes, deposit: Deposit): void {
  const [depth, along, across] = axes;
  const [top, bottom] = extent(depth);
  const pieces = (drop: number): number =>
    Math.min(mostPieces, Math.max(2, Math.ceil((piecesPerDepthStep * drop) / depth.step)));
  const columns = intervalsWithin(across, spans.x);
  for (const [south, north] of intervalsWithin(along, spans.y)) {
    for (const [west, east] of columns) {
      const [a, b] = [depthAt(west, south), depthAt(east, south)];
      const [c, d] = [depthAt(west, north), depthAt(east, north)];
      if (Math.min(a, b, c, d) > bottom || Math.max(a, b, c, d) < top) continue;
      const width = (east - west) / pieces(Math.max(Math.abs(b - a), Math.abs(d - c)));
      const length = (north - south) / pieces(Math.max(Math.abs(c - a), Math.abs(d - b)));
      for (let y = south + length / 2; y < north; y += length) {
        for (let x = west + width / 2; x < east; x += width) {
          const xSlope = (depthAt(x + width / 2, y) - depthAt(x - width / 2, y)) / width;
          const ySlope = (depthAt(x, y + length / 2) - depthAt(x, y - length / 2)) / length;
          const area = width * length * Math.sqrt(1 + xSlope ** 2 + ySlope ** 2);
          deposit([x, y, depthAt(x, y)], area / (across.step * along.step));
        }
      }
    }
  }
}

function nodesOf(axis: Axis): number[] {
  return Array.from({ length: axis.count }, (_, node) => coordinate(axis, node));
}

/** The stretches from node to node of an axis, cut to a span. */
function intervalsWithin(axis: Axis, [low, high]: readonly number[]): [number, number][] {
  const ends = axis.count > 1 ? nodesOf(axis) : extent(axis);
  return ends
    .slice(1)
    .map((end, index): [number, number] => [Math.max(low, ends[index]), Math.min(high, end)])
    .filter(([from, to]) => to - from > 1e-6 * axis.step);
}

/** The shares of the way from `from` to `to` at which a node or an end of the axis is passed. */
function crossings(from: number, to: number, axis: Axis): number[] {
  return [...nodesOf(axis), ...extent(axis)]
    .map((position) => (position - from) / (to - from))
    .filter((share) => share > 0 && share < 1);
}

function onGrid(place: Place, axes: ModelAxes): boolean {
  return place.every((position, part) => {
    const axis = axes[2 - part];
    const [low, high] = extent(axis);
    const rounding = 1e-9 * axis.step;
    return position >= low - rounding && position <= high + rounding;
  });
}

/** Shares `amount` linearly along each axis. `spreadAlong` names those that the reflector runs along. */
function addPoint(
  place: Place,
  amount: number,
  axes: ModelAxes,
  reflectivity: ScatteredSums,
  spreadAlong: string,
): void {
  const spread = (index: number, first: number, share: number): void => {
    if (index === axes.length) {
      reflectivity.add(first, share);
      return;
    }
    const { name, origin, step, count } = axes[index];
    const at = Math.max(0, Math.min(count - 1, (place[2 - index] - origin) / step));
    for (let node = Math.floor(at); node <= Math.ceil(at); node++) {
      // The outer nodes stand for half a cell, and so collect half as much.
      const isOuter = count > 1 && (node === 0 || node === count - 1);
      const gain = isOuter && spreadAlong.includes(name) ? 2 : 1;
      spread(index + 1, first * count + node, share * gain * (1 - Math.abs(at - node)));
    }
  };
  spread(0, 0, amount);
}
