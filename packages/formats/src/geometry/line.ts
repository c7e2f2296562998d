import type { MapFrame } from '@paraxial/core';
import type { TraceCoordinates } from '../contracts.ts';
import { direction } from './frame.ts';

/** A line that climbs less than this is only 0.001% longer than its span of eastings. */
const negligibleSlope = 0.005;

export function extremes(values: ArrayLike<number>): { least: number; greatest: number } {
  let least = Infinity;
  let greatest = -Infinity;
  for (let index = 0; index < values.length; index++) {
    if (values[index] < least) least = values[index];
    if (values[index] > greatest) greatest = values[index];
  }
  return { least, greatest };
}

/** Sums taken in this order have the same bits for any order of the traces. */
export function orderOfPosition({ east, north }: TraceCoordinates): Int32Array {
  const traces = new Int32Array(east.length).map((_, trace) => trace);
  return traces.sort((a, b) => east[a] - east[b] || north[a] - north[b]);
}

/**
 * The straight line that best fits the positions, with x = 0 at its western end (the southern, if
 * it runs more north than east). Undefined for a line along x, where x is simply the easting.
 */
export function lineFrame(coordinates: TraceCoordinates): MapFrame | undefined {
  const { east, north } = coordinates;
  const [eastings, northings] = [extremes(east), extremes(north)];
  const rise = northings.greatest - northings.least;
  if (rise <= Math.max(0, negligibleSlope * (eastings.greatest - eastings.least))) return undefined;

  const order = orderOfPosition(coordinates);
  const mean = (term: (trace: number) => number): number =>
    order.reduce((sum, trace) => sum + term(trace), 0) / order.length;
  const centreEast = eastings.least + mean((trace) => east[trace] - eastings.least);
  const centreNorth = northings.least + mean((trace) => north[trace] - northings.least);
  const eastEast = mean((trace) => (east[trace] - centreEast) ** 2);
  const northNorth = mean((trace) => (north[trace] - centreNorth) ** 2);
  const eastNorth = mean((trace) => (east[trace] - centreEast) * (north[trace] - centreNorth));
  // The principal axis, from −90° to 90°, then turned to point mainly east or mainly north.
  const axis = (Math.atan2(2 * eastNorth, northNorth - eastEast) * 90) / Math.PI;
  const bearing = (axis < -45 ? axis + 180 : axis < 0 ? axis + 360 : axis) + 0;

  const centred = { east: centreEast, north: centreNorth, bearing };
  const end = extremes(positionsAlong(coordinates, centred).along).least;
  const [eastward, northward] = direction(bearing);
  return { east: centreEast + end * eastward, north: centreNorth + end * northward, bearing };
}

/**
 * In metres: each position's x, and its distance to the left of the line. With no frame, the line
 * runs east, midway between the least and the greatest northing.
 */
export function positionsAlong(
  coordinates: TraceCoordinates,
  frame: MapFrame | undefined,
): { along: Float64Array; across: Float64Array } {
  const { east, north } = coordinates;
  if (!frame) {
    const { least, greatest } = extremes(north);
    return { along: east.slice(), across: north.map((value) => value - (least + greatest) / 2) };
  }
  const [eastward, northward] = direction(frame.bearing);
  const along = new Float64Array(east.length);
  const across = new Float64Array(east.length);
  for (let trace = 0; trace < east.length; trace++) {
    const toEast = east[trace] - frame.east;
    const toNorth = north[trace] - frame.north;
    along[trace] = toEast * eastward + toNorth * northward;
    across[trace] = toNorth * eastward - toEast * northward;
  }
  return { along, across };
}
