import { polar } from '@paraxial/numerics';
import type { Check } from './check.ts';
import { distance, norm, radians } from './lines.ts';
import { openWater } from './made-up-sea.ts';
import { depthsTo, fieldLaunch, soundSea, waterWavenumber } from './sea-trial.ts';
import { boundaryTraitsOf, raySlope, traitsOf, type Line, type Pair } from './trial.ts';

/**
 * The amplitude that a floor returns to a beam at this grazing angle: how far the field above it
 * differs from that over a floor too deep to answer in time, over the beam's norm.
 */
export async function floorEcho(pair: Pair, degrees: number): Promise<number> {
  const { form, effect } = boundaryTraitsOf(pair.boundary);
  const sine = Math.sin(radians(degrees));
  // A grazing beam must be wide, or part of it would not go down at all.
  const width = Math.max(4, 1 / sine);
  // Five widths from its centre the beam is 1e-11. A scheme that filters its first field spreads it
  // further, and what the floor clipped of that would pass for a faint echo.
  const faint = effect.kind === 'absorbs' && effect.reflection < 1e-4;
  const [centre, drop] = [3 * width, Math.max(5 * width, faint ? 80 : 0)];
  const floor = centre + drop;
  const valueAt = (depth: number): Line[number] =>
    polar(Math.exp(-(((depth - centre) / width) ** 2)), waterWavenumber * sine * depth);
  const slope = raySlope(traitsOf(pair.propagator), sine);
  // How many widths an echo has risen at each range. The later waits for the back of a thick layer.
  const rises = form === 'mask' || form === 'stretch' ? [4, 11] : [4];
  const sea = {
    launch: fieldLaunch(floor, valueAt),
    ranges: rises.map((widths) => (drop + widths * width) / slope),
    depths: depthsTo(floor, 400),
  };
  // The seabed is the same in both, so that a scheme lays the same mesh. The deep floor is at a
  // multiple of it, on a node: an uneven cell there would send back an echo of its own.
  const near = await soundSea(pair, { ...sea, waveguide: openWater(floor) });
  const far = await soundSea(pair, { ...sea, waveguide: openWater(floor, 3 * floor) });
  const echoes = near.map((line, level) => distance(line, far[level]));
  return Math.max(...echoes) / norm(sea.depths.map(valueAt));
}

export async function checkFloor(
  pair: Pair,
  declared: { readonly reflection: number; readonly degrees: readonly [number, number] },
): Promise<Check[]> {
  const [least, most] = declared.degrees;
  const echoes: number[] = [];
  for (const degrees of [least, (least + most) / 2, most]) {
    echoes.push(await floorEcho(pair, degrees));
  }
  return [{ name: 'floor echo', measured: Math.max(...echoes), limit: declared.reflection }];
}
