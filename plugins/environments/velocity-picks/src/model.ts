import {
  checkGridSize,
  coordinate,
  fillColumns,
  gridTable,
  InputError,
  lastCoordinate,
  nodeCount,
  piecesOf,
  profileAxis,
  scaleSpeeds,
  shown,
  shownExtent,
  smoothValues,
  warnOfKilometreSteps,
  warnOfUnlikelySpeeds,
  type Axis,
  type Host,
  type Store,
  type Table,
} from 'paraxial/plugin';
import { lateralAxes, timeAxis } from './grid.ts';
import { squaredSpeeds } from './intervals.ts';
import { neighbourWeights, type Site } from './neighbours.ts';
import type { Options } from './options.ts';
import { functionsOf, inlinePicks, type Pick } from './picks.ts';
import { readPicks } from './read-picks.ts';

/** Picks that all lie within this share of the image's time are likely to be in the wrong unit. */
const shallowestShare = 0.02;

/** In metres. Velocity analyses are further apart than this, and in kilometres they are nearer. */
const narrowestLikelySpan = 50;

function warnOfDoubts(
  picks: readonly Pick[],
  [time, ...lateral]: readonly Axis[],
  host: Host,
): void {
  const range = (name: 'x' | 'y' | 'time' | 'speed'): [number, number] =>
    picks.reduce(
      ([least, most], pick) => [Math.min(least, pick[name]), Math.max(most, pick[name])],
      [Infinity, -Infinity],
    );
  const [slowest, fastest] = range('speed');
  const feetCure = 'If so, say so in the header of a file, or multiply them by 0.3048.';
  warnOfUnlikelySpeeds({ slowest, fastest }, 'the picks', feetCure, host);
  const [, latest] = range('time');
  if (latest > 0 && latest < shallowestShare * lastCoordinate(time)) {
    host.warn(
      `The picks end at ${shown(latest)} s, and the image at ${shown(lastCoordinate(time))} s. ` +
        'Check the unit of their times.',
    );
  }
  const ranges = { x: range('x'), y: range('y') };
  const span = Math.hypot(...Object.values(ranges).map(([least, most]) => most - least));
  if (span === 0) return;
  if (span < narrowestLikelySpan) {
    host.warn(`The picks span only ${shown(span)} m. Check that their positions are in metres.`);
  }
  for (const axis of lateral) {
    const [least, most] = ranges[axis.name as 'x' | 'y'];
    if (least === most || (most >= axis.origin && least <= lastCoordinate(axis))) continue;
    host.warn(
      `The picks lie at ${axis.name} = ${shown(least)} to ${shown(most)} m, and the model runs from ` +
        `${shownExtent(axis)}, so only the nearest are used. Check that the two have the same origin.`,
    );
  }
}

/** Fills the axes (t, ...lateral) from the functions at `sites`, at constant time. */
function interpolated(
  functions: readonly Float64Array[],
  sites: readonly Site[],
  lateral: readonly Axis[],
  host: Host,
): Store {
  const [x, y = profileAxis] = lateral.toReversed();
  const weightsAt = neighbourWeights(sites);
  const width = nodeCount(lateral);
  const values = host.store(functions[0].length * width);
  const column = new Float64Array(functions[0].length);
  fillColumns(values, width, (node, into) => {
    const point = {
      x: coordinate(x, node % x.count),
      y: coordinate(y, Math.floor(node / x.count)),
    };
    column.fill(0);
    for (const [site, share] of weightsAt(point)) {
      const picked = functions[site];
      for (let level = 0; level < column.length; level++) column[level] += share * picked[level];
    }
    into.set(column);
  });
  return values;
}

/**
 * True interval speeds on (t, x) or (t, y, x). Their squares are interpolated and smoothed, since
 * the RMS speed, which focuses a diffraction, is the root of the mean of those.
 */
export function buildModel(
  { kind, picks: given, axes: stated, scale, smoothing }: Options,
  host: Host,
): Table {
  const time = timeAxis(stated);
  const seconds = smoothing?.t ?? 0;
  if (seconds > lastCoordinate(time)) {
    throw new InputError({
      problem: `${shown(seconds)} s is longer than the model, which ends at ${shown(lastCoordinate(time))} s`,
      cure: 'Give it in seconds, such as 0.1.',
      option: ['smoothing', 't'],
    });
  }
  const picks = typeof given === 'string' ? readPicks(host.input(given), kind) : inlinePicks(given);
  const functions = functionsOf(picks, lastCoordinate(time));
  const sites = functions.map(([first]) => first);
  const lateral = lateralAxes(stated, sites);
  const axes = [time, ...lateral];
  checkGridSize(axes, { option: ['axes'] }, host);
  const squares = functions.map((each) => squaredSpeeds(each, kind, time));
  warnOfKilometreSteps(lateral, host);
  warnOfDoubts(picks, axes, host);

  const speeds = interpolated(squares, sites, lateral, host);
  smoothValues(speeds, axes, smoothing);
  for (const [first, piece] of piecesOf(speeds)) {
    for (let at = 0; at < piece.length; at++) piece[at] = Math.sqrt(piece[at]);
    speeds.write(first, piece);
  }
  scaleSpeeds(speeds, scale);
  const columns = [{ name: 'speed', unit: 'm/s' }];
  return gridTable({ title: 'Interval velocity', axes, columns }, [speeds]);
}
