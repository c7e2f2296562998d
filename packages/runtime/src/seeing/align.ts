import {
  columnValues,
  coordinate,
  coordinates,
  describeTable,
  gridTable,
  indexUnit,
  InputError,
  inRisingOrder,
  lastCoordinate,
  nodeCount,
  placeOn,
  shown,
  type Axis,
  type Samples,
  type Table,
  type TableDescription,
} from '@paraxial/core';
import { partsOf } from '@paraxial/plot/looking';

/** A table, and the file that held it. */
export interface Held {
  readonly path: string;
  readonly table: Table;
}

/** The share of a step within which two nodes are the same. Trace headers round positions. */
const slack = 1e-3;

function inWords(axis: Axis): string {
  const ends = [...new Set([coordinate(axis, 0), lastCoordinate(axis)])].map((end) => shown(end));
  const places = axis.labels?.join(', ') ?? `${ends.join(' to ')} ${axis.unit}`.trim();
  return axis.count === 1
    ? `${axis.name} ${places}`
    : `${axis.count} nodes of ${axis.name}, ${places}`;
}

const isSame = (one: Axis, other: Axis): boolean =>
  one.count === other.count &&
  one.labels?.join('\n') === other.labels?.join('\n') &&
  coordinates(one).every(
    (place, node) => Math.abs(place - coordinate(other, node)) <= slack * one.step,
  );

/** Whether both say where their traces were recorded, and differ by more than headers round to. */
function liesElsewhere(one: TableDescription, other: TableDescription): boolean {
  const sitesOf = ({ shots, mapFrame }: TableDescription): number[] => [
    ...(mapFrame ? [mapFrame.east, mapFrame.north, 100 * mapFrame.bearing] : []),
    ...(shots ?? []).flatMap(({ source, receivers }) => [
      source.x,
      source.y,
      ...Array.from(receivers.x),
    ]),
  ];
  const [own, theirs] = [one, other].map(sitesOf);
  return (
    own.length === theirs.length && own.some((metres, at) => Math.abs(metres - theirs[at]) > 1)
  );
}

/** Linear along one axis, from `axes[at]` onto `onto`. It is NaN beyond the ends. */
function resampled(values: Samples, axes: readonly Axis[], at: number, onto: Axis): Samples {
  const [from, inner, outer] = [
    axes[at],
    nodeCount(axes.slice(at + 1)),
    nodeCount(axes.slice(0, at)),
  ];
  const made = new (values instanceof Float32Array ? Float32Array : Float64Array)(
    outer * onto.count * inner,
  ).fill(NaN);
  const [low, high] = [
    coordinate(from, 0) - slack * from.step,
    lastCoordinate(from) + slack * from.step,
  ];
  coordinates(onto).forEach((place, node) => {
    if (place < low || place > high) return;
    const exact = placeOn(from, place);
    const where = Math.abs(exact - Math.round(exact)) < 1e-6 ? Math.round(exact) : exact;
    const share = where % 1;
    for (let block = 0; block < outer; block++) {
      const source = (block * from.count + Math.floor(where)) * inner;
      const target = (block * onto.count + node) * inner;
      for (let row = 0; row < inner; row++) {
        const before = values[source + row];
        made[target + row] =
          share === 0 ? before : before * (1 - share) + values[source + inner + row] * share;
      }
    }
  });
  return made;
}

/**
 * Each table on the nodes and columns of the first, with a note of whatever that took. Searches of
 * different lengths are set side by side, iteration for iteration.
 */
export function aligned(
  held: readonly Held[],
  interpolates: boolean,
): { tables: Table[]; notes: string[] } {
  const sorted = held.map(({ table }) => inRisingOrder(table));
  const descriptions = sorted.map(describeTable);
  const [reference] = descriptions;
  const namesakes = (name: string): Axis[] =>
    descriptions.flatMap(({ axes }) => axes.filter((axis) => axis.name === name));
  const target = reference.axes.map((axis) =>
    axis.name === 'iteration'
      ? namesakes(axis.name).reduce((most, each) => (each.count > most.count ? each : most))
      : axis,
  );
  const notes: string[] = [];
  const tables = descriptions.map(({ axes, columns }, run) => {
    const [place, first] = [held[run].path, held[0].path];
    const refuse = (own: string, theirs: string, cure: string): never => {
      throw new InputError({ place, problem: `it has ${own}, but ${first} has ${theirs}`, cure });
    };
    // An axis of one node, such as the frequency of a sweep, does not change how values lie.
    const [own, wanted] = [axes, target].map((all) =>
      all.filter(({ name }) => namesakes(name).some(({ count }) => count > 1)),
    );
    const kinds = (some: readonly Axis[]): string =>
      `the axes ${some.map(({ name, unit }) => (unit ? `${name} (${unit})` : name)).join(', ')}`;
    const sameKind = 'Compare results of one kind, in formats that state their axes: NPY does not.';
    if (kinds(own) !== kinds(wanted)) refuse(kinds(own), kinds(wanted), sameKind);
    const shape = (all: typeof columns): string =>
      all[0].unit === 'dB'
        ? 'levels in dB'
        : partsOf(all)[0].imaginary === undefined
          ? 'real values'
          : 'complex values';
    if (shape(columns) !== shape(reference.columns))
      refuse(
        shape(columns),
        shape(reference.columns),
        'Write both as .arrow or .csv, from the same imager.',
      );
    for (const axis of axes.filter((each) => !own.includes(each))) {
      const theirs = target.find(({ name }) => name === axis.name);
      if (theirs && !isSame(theirs, axis))
        notes.push(`${place} is at ${inWords(axis)}, and ${first} at ${inWords(theirs)}.`);
    }

    if (liesElsewhere(descriptions[run], reference))
      notes.push(
        `${place} has other shots or another place on the map than ${first}, and is compared node for node.`,
      );

    const length = nodeCount(axes);
    let values = reference.columns.map(({ name }, at): Samples => {
      const found = columns.findIndex((column) => column.name === name);
      // Formats name a lone column as they can.
      if (found < 0 && at > 0) return new Float32Array(length).fill(NaN);
      return columnValues(sorted[run], Math.max(0, found));
    });
    wanted.forEach((onto, at) => {
      const from = own[at];
      if (isSame(onto, from)) return;
      if (onto.name !== 'iteration') {
        if (from.labels || from.unit === indexUnit || from.name === 'trace')
          refuse(
            inWords(from),
            inWords(onto),
            'These nodes have no places to interpolate between. Make both on the same ones.',
          );
        if (!interpolates)
          refuse(inWords(from), inWords(onto), 'Make both on one grid, or add --interpolate.');
        notes.push(
          `${place} is interpolated linearly from ${inWords(from)}, onto ${inWords(onto)}.`,
        );
      }
      values = values.map((column) => resampled(column, own, at, onto));
      own[at] = onto;
    });
    return gridTable({ ...reference, axes: target }, values);
  });
  return { tables, notes };
}
