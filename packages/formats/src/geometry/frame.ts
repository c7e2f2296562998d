import type { MapFrame } from '@paraxial/core';

/** In metres: east and north on the map, or x and y in a frame. */
export type Point = readonly [number, number];

/** The frame in which x is the easting and y the northing. */
export const mapItself: MapFrame = { east: 0, north: 0, bearing: 90 };

/** The east and north parts of a unit step along x. */
export function direction(bearing: number): Point {
  // The cosine of a rounded right angle is not quite zero, and northings are large.
  if (bearing === 90) return [1, 0];
  const angle = (bearing * Math.PI) / 180;
  return [Math.sin(angle), Math.cos(angle)];
}

/** Returns what gives the position in the frame `to` of a point of `from`. No frame is the map. */
export function betweenFrames(
  from: MapFrame = mapItself,
  to: MapFrame = mapItself,
): (x: number, y: number) => Point {
  const [eastward, northward] = direction(to.bearing);
  const [east, north] = [from.east - to.east, from.north - to.north];
  const [x0, y0] = [east * eastward + north * northward, north * eastward - east * northward];
  const [cosine, sine] = direction(90 + (from.bearing - to.bearing));
  return (x, y) => [x0 + x * cosine - y * sine, y0 + x * sine + y * cosine];
}

/** The frame in which the point (x, y) of `frame` is the origin. */
export function movedTo(frame: MapFrame, x: number, y: number): MapFrame {
  const [east, north] = betweenFrames(frame)(x, y);
  return { east, north, bearing: frame.bearing };
}
