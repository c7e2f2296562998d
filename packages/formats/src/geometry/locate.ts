import { InputError, shown, type MapFrame } from '@paraxial/core';
import type { LineNumbers, TraceCoordinates, TraceHeaders } from '../contracts.ts';
import { kept } from '../shots/split.ts';
import type { GriddedTraces, Placing, TraceGeometry } from './contracts.ts';
import { disagreement, fitCube, refuseStrayBin } from './cube.ts';
import { findBins } from './find-bins.ts';
import { extremes, lineFrame, orderOfPosition, positionsAlong } from './line.ts';
import { binsOfNumbers, type NumberedBins } from './numbering.ts';
import { layOutPlane, type Cube } from './plane.ts';
import { regularNodes } from './regular-nodes.ts';
import { fromOrigin, spacedLine, spacedPlane } from './stated.ts';

/** What the headers of the live traces hold. */
interface LiveTraces {
  readonly live: Int32Array;
  readonly coordinates?: TraceCoordinates;
  readonly lineNumbers?: LineNumbers;
}

/** In bins: traces further than this from their centres are worth a warning. */
const notableMisfit = 0.25;

/** Dead traces often have blank headers, so they have no say in the geometry. */
export function liveTraces({ dead, coordinates, lineNumbers }: TraceHeaders): LiveTraces {
  const all = new Int32Array(dead.length).map((_, trace) => trace);
  const live = kept(all, (trace) => !dead[trace]);
  if (live.length === dead.length) return { live, coordinates, lineNumbers };
  const ofLive = (values: Float64Array): Float64Array =>
    new Float64Array(live.length).map((_, rank) => values[live[rank]]);
  return {
    live,
    coordinates: coordinates && {
      ...coordinates,
      east: ofLive(coordinates.east),
      north: ofLive(coordinates.north),
    },
    lineNumbers: lineNumbers && {
      ...lineNumbers,
      inlines: live.map((trace) => lineNumbers.inlines[trace]),
      crosslines: live.map((trace) => lineNumbers.crosslines[trace]),
    },
  };
}

function projectedLine(coordinates: TraceCoordinates, wanted?: MapFrame): GriddedTraces {
  const line = wanted ?? lineFrame(coordinates);
  const { along, across } = positionsAlong(coordinates, line);
  // Along x, the easting is the position, but the line's northing is still worth keeping.
  const north = Number((coordinates.north[0] - across[0]).toFixed(4));
  const frame = line ?? (north === 0 ? undefined : { east: 0, north, bearing: 90 });
  const { axis, nodes, regular } = regularNodes(along);
  const offGrid = extremes(across.map(Math.abs)).greatest;
  return { axes: [axis], frame, nodes, positions: [along], regular, offGrid };
}

function hasRepeats({ east, north }: TraceCoordinates, order: Int32Array): boolean {
  return order.some(
    (trace, rank) =>
      east[trace] === east[order[rank - 1]] && north[trace] === north[order[rank - 1]],
  );
}

/** Undefined for a line. */
function findCube(
  { live, coordinates, lineNumbers }: LiveTraces & { coordinates: TraceCoordinates },
  placing: Placing,
  warnings: string[],
): Cube | undefined {
  const { file, stage } = placing;
  const order = orderOfPosition(coordinates);
  const numbered = lineNumbers && binsOfNumbers(lineNumbers);
  const found = numbered?.bins ?? findBins(coordinates, order);
  if (found === 'line') return undefined;
  if (found === 'scattered') {
    throw new InputError({
      place: file,
      problem: `by the ${coordinates.source} the traces are scattered over an area, on no regular grid, and they have no line numbers`,
      cure: `Bin and stack them. If the headers hold inline and crossline numbers, name their bytes, as in ${stage}.lineNumbers: { inlineByte: 9, crosslineByte: 21 }.`,
    });
  }
  const traces = { bins: found, runs: numbered?.runs, live, placing };
  const cube = fitCube(traces, coordinates, order);
  // Older files use the standard's bytes for anything, so a sound line outweighs them.
  const doubtful = !cube && numbered && !lineNumbers.named && !hasRepeats(coordinates, order);
  if (doubtful && findBins(coordinates, order) === 'line') {
    warnings.push(
      `Bytes 189 to 196 of ${file} look like the line numbers of a cube, but by the ${coordinates.source} ` +
        `it is a line, and is read as one. Set ${stage}.spacing for a cube, or ${stage}.lineNumbers to none.`,
    );
    return undefined;
  }
  refuseStrayBin(traces);
  if (!cube) throw disagreement(traces, coordinates, order);
  return cube;
}

/** The bins of a cube, by its numbers or else by the pattern of its coordinates. */
function binsWithoutScale({ coordinates, lineNumbers }: LiveTraces): NumberedBins | undefined {
  const numbered = lineNumbers && binsOfNumbers(lineNumbers);
  if (numbered || !coordinates) return numbered;
  const bins = findBins(coordinates, orderOfPosition(coordinates));
  return typeof bins === 'string' ? undefined : { bins };
}

function noPositions(traces: LiveTraces, count: number, { file, stage }: Placing): InputError {
  const isCube = binsWithoutScale(traces) !== undefined;
  const otherWords = `If other header words hold the positions, name them with ${stage}.coordinates.`;
  return new InputError({
    option: ['spacing'],
    problem: isCube
      ? `the headers of ${file} hold the line numbers of a cube, but no coordinates`
      : `the headers of ${file} hold no positions for its ${count} traces`,
    cure: isCube
      ? `Set ${stage}.spacing to { x, y }: the metres from one crossline of the file to the next, and from one inline to the next. ${otherWords}`
      : `Set ${stage}.spacing to the metres between traces. ${otherWords}`,
  });
}

function refuseSecondAxis(placing: Placing): void {
  const option = (['spacing', 'origin'] as const).find((name) => typeof placing[name] === 'object');
  if (option === undefined) return;
  throw new InputError({
    option: [option],
    problem: `x and y are given, but the headers of ${placing.file} do not make it a cube`,
    cure: `Give one number for a line. For a cube, name the bytes of its inline and crossline numbers with ${placing.stage}.lineNumbers.`,
  });
}

function placeLive(headers: TraceHeaders, placing: Placing): Omit<TraceGeometry, 'order'> {
  const { file, stage, spacing, origin, frame } = placing;
  const traces = liveTraces(headers);
  const { live, coordinates } = traces;
  const count = headers.dead.length;
  if (live.length === 0) {
    throw new InputError({
      place: file,
      problem: count === 0 ? 'the file holds no traces' : 'there is no trace that is not dead',
      cure: 'Check the file with `paraxial inspect`.',
    });
  }
  const warnings: string[] = [];
  if (spacing !== undefined) {
    const common = { live, warnings, source: `${stage}.spacing` };
    const bins = binsWithoutScale(traces);
    if (!bins) {
      refuseSecondAxis(placing);
      return { ...spacedLine(live, count, placing), ...common, placedBy: 'spacing' };
    }
    refuseStrayBin({ ...bins, live, placing });
    const plane = spacedPlane(bins, placing);
    return { ...plane, ...common, ...(plane.placedBy === 'numbers' && { source: 'line numbers' }) };
  }

  if (!coordinates) throw noPositions(traces, count, placing);
  const cube = findCube({ ...traces, coordinates }, placing, warnings);
  if (!cube) refuseSecondAxis(placing);
  const gridded = cube ? layOutPlane(cube, frame) : projectedLine(coordinates, frame);
  if (cube && cube.misfit > notableMisfit) {
    warnings.push(
      `The traces of ${file} lie up to ${shown(cube.misfit, 2)} of a bin from the centres of their bins, and were moved there.`,
    );
  }
  return {
    ...(origin === undefined ? gridded : fromOrigin(gridded, placing)),
    live,
    warnings,
    placedBy: 'coordinates',
    source: `the ${coordinates.source}`,
  };
}

/** Puts the live traces on an even line or plane. Several may share a node: see `refuseRepeats`. */
export function locateTraces(headers: TraceHeaders, placing: Placing): TraceGeometry {
  const placed = placeLive(headers, placing);
  const [nodes, x] = [placed.nodes, placed.positions[placed.positions.length - 1]];
  const ranks = nodes.map((_, rank) => rank);
  return { ...placed, order: ranks.sort((a, b) => nodes[a] - nodes[b] || x[a] - x[b] || a - b) };
}
