import { InputError, readColumns, type ColumnFile } from 'paraxial/plugin';
import type { Kind } from './options.ts';
import { rowForms, type Pick } from './picks.ts';

/** A heading that may be met, and what takes its values to the project's unit. */
interface Spelling {
  readonly heading: string;
  readonly factor: number;
}

/** Each name with each unit, and then the names alone, which also match any unknown unit. */
function spellings(names: readonly string[], units: Record<string, number>): Spelling[] {
  const stated = Object.entries(units).flatMap(([list, factor]) =>
    list
      .split(', ')
      // A line of units may repeat the one in the name.
      .flatMap((unit) => [`${unit} ${unit}`, unit])
      .flatMap((unit) => names.map((name) => ({ heading: `${name} ${unit}`, factor }))),
  );
  return [...stated, ...names.map((heading) => ({ heading, factor: 1 }))];
}

const times = spellings(['time', 'twt', 'twtt', 'two way time', 't0', 't'], {
  'ms, msec, milliseconds': 0.001,
  's, sec, seconds': 1,
});

/** The names that say which kind of speed they are. Plain `speed` and `velocity` fit any. */
const namesByKind: Record<Kind, readonly string[]> = {
  rms: [
    'vrms',
    'rms velocity',
    'velocity rms',
    'vnmo',
    'nmo velocity',
    'vstack',
    'stacking velocity',
  ],
  interval: ['vint', 'interval velocity', 'velocity interval'],
  instantaneous: ['vinst', 'instantaneous velocity'],
};

const speedUnits = {
  'm/s, m/sec, mps': 1,
  'km/s, km/sec, kmps': 1000,
  'ft/s, ft/sec, fps': 0.3048,
};
const speedsByKind = Object.entries(namesByKind).map(([kind, names]) => ({
  kind,
  speeds: spellings(names, speedUnits),
}));
const plainSpeeds = [{ heading: 'speed', factor: 1 }, ...spellings(['vel', 'v'], speedUnits)];

const allSpellings = [...times, ...plainSpeeds, ...speedsByKind.flatMap(({ speeds }) => speeds)];

function columnOf(file: ColumnFile, choices: readonly Spelling[], fallback: string): number[] {
  const { heading, factor } = choices.find((choice) => file.has(choice.heading)) ?? {
    heading: fallback,
    factor: 1,
  };
  return file.values(heading).map((value) => value * factor);
}

function speedsOf(file: ColumnFile, kind: Kind, path: string): number[] {
  const named = speedsByKind.filter(({ speeds }) =>
    speeds.some(({ heading }) => file.has(heading)),
  );
  // An interval speed is constant or not by the user's word alone, so one name serves both.
  const own =
    named.find((each) => each.kind === kind) ??
    named.find((each) => each.kind === 'interval' && kind === 'instantaneous');
  if (own || named.length === 0) return columnOf(file, own?.speeds ?? plainSpeeds, 'speed');
  throw new InputError({
    place: path,
    problem: `the header names ${named[0].kind} speeds, but environment.kind is ${kind}`,
    cure: `Set environment.kind to ${named[0].kind}, or correct the header.`,
  });
}

const metres = { 'm, metres, meters': 1, km: 1000, 'ft, feet': 0.3048 };
const [eastings, northings] = [
  ['easting', 'cdp x'],
  ['northing', 'cdp y'],
].map((names) => spellings(names, metres));
const plain = (...names: string[]): Spelling[] => names.map((heading) => ({ heading, factor: 1 }));
const [xSpellings, ySpellings] = [
  [...plain('x', 'range'), ...eastings],
  [...plain('y'), ...northings],
];

/** Headings of numbers that name a place, but do not say where it is. */
const placeNames =
  /^\W*(cdp|cmp|i(n|n-)?line|x-?line|cross-?line|il|xl|trace|station|shot|sp|location|well)(?![a-z])/i;

/** Picks from several places must not be taken for one function. */
function refuseUnplaced(file: ColumnFile): void {
  for (const { heading, labels } of file.labels(placeNames)) {
    const other = labels.findIndex((label) => label !== labels[0]);
    if (other < 0) continue;
    throw new InputError({
      place: file.place(other),
      problem: `the column ${heading} changes here, and no column says where that is`,
      cure: 'Add a column x, and in 3-D y, with the position of each pick in metres.',
    });
  }
}

export function readPicks(path: string, kind: Kind): Pick[] {
  const columns = [...xSpellings, ...ySpellings, ...allSpellings].map(({ heading }) => heading);
  const file = readColumns(path, { columns, unnamed: rowForms });
  const [pickedTimes, speeds] = [columnOf(file, times, 'time'), speedsOf(file, kind, path)];
  const [hasX, hasY] = [xSpellings, ySpellings].map((each) =>
    each.some(({ heading }) => file.has(heading)),
  );
  if (!hasX && !hasY) refuseUnplaced(file);
  const xs = hasX || hasY ? columnOf(file, xSpellings, 'x') : [];
  const ys = hasY ? columnOf(file, ySpellings, 'y') : [];
  return pickedTimes.map((time, row) => ({
    x: xs[row] ?? 0,
    y: ys[row] ?? 0,
    time,
    speed: speeds[row],
    where: { place: file.place(row) },
  }));
}
