import { polar } from '@paraxial/numerics';
import { bisect } from './bisection.ts';
import type { Check } from './check.ts';
import { distance, innerProduct, norm } from './lines.ts';
import { flatWaveguide, layerOf } from './made-up-sea.ts';
import { depthsTo, fieldLaunch, soundSea, waterWavenumber } from './sea-trial.ts';
import { traitsOf, type Line, type Pair } from './trial.ts';

const [waterDepth, range] = [4.1, 50];
const water = layerOf([0, 1], [waterDepth, 1]);
const depths = depthsTo(waterDepth, 40);

/** A mode sin(across·z) in the water at the last range, by the declared relation about the water. */
function modeAtRange({ propagator }: Pair, across: number): Line {
  const cosine = traitsOf(propagator).dispersion({ sine: across / waterWavenumber, contrast: 1 });
  return depths.map((depth) => polar(Math.sin(across * depth), waterWavenumber * cosine * range));
}

/** The second mode above a wall. A wall that is 0.2% too deep turns its phase by twice the limit. */
export async function checkWall(pair: Pair, coefficient: number): Promise<Check[]> {
  const across = ((coefficient < 0 ? 2 : 1.5) * Math.PI) / waterDepth;
  const [line] = await soundSea(pair, {
    waveguide: flatWaveguide([water]),
    launch: fieldLaunch(waterDepth, (depth) => polar(Math.sin(across * depth), 0)),
    ranges: [range],
    depths,
  });
  const expected = modeAtRange(pair, across);
  return [{ name: 'ideal mode', measured: distance(line, expected) / norm(expected), limit: 0.02 }];
}

const bottom = { speed: 1.6, density: 1.8, attenuation: 0 };

/** The error in kr, over the water's k, of a Pekeris waveguide's mode. The first is number 1. */
async function pekerisError(pair: Pair, mode: number, refinement: number): Promise<number> {
  const decayOf = (across: number): number =>
    Math.sqrt(waterWavenumber ** 2 * (1 - bottom.speed ** -2) - across ** 2);
  // p and (dp/dz)/ρ are continuous at the seabed, so tan(across·H) = −ρ·across/decay.
  const across = bisect(
    (at) => at * waterDepth + Math.atan((bottom.density * at) / decayOf(at)) - mode * Math.PI,
    ((mode - 0.5) * Math.PI) / waterDepth,
    (mode * Math.PI) / waterDepth,
  );
  const decay = decayOf(across);
  const shape = (depth: number): number =>
    Math.sin(across * Math.min(depth, waterDepth)) *
    Math.exp(-decay * Math.max(0, depth - waterDepth));
  const [line] = await soundSea(pair, {
    waveguide: { ...flatWaveguide([water], bottom), physics: ['density'] },
    launch: fieldLaunch(waterDepth + 20 / decay, (depth) => polar(shape(depth), 0)),
    ranges: [range],
    depths,
    refinement,
  });
  const { real, imaginary } = innerProduct(modeAtRange(pair, across), line);
  return Math.abs(Math.atan2(imaginary, real)) / (waterWavenumber * range);
}

/** Wavenumbers that depend on the bottom's density, on the scheme's own mesh and on a finer one. */
export async function checkPekerisModes(pair: Pair): Promise<Check[]> {
  // Six modes, from 7° to 44°, since a fitted step's error passes through zero at some angles.
  const errorsAt = async (refinement: number): Promise<number[]> => {
    const errors: number[] = [];
    for (let mode = 1; mode <= 6; mode++) errors.push(await pekerisError(pair, mode, refinement));
    return errors;
  };
  const [coarse, fine] = [await errorsAt(1), await errorsAt(2)];
  return [
    // The limit is 0.01 radians over the range, the phase that matches 0.1 dB in level.
    { name: 'Pekeris modes', measured: Math.max(...coarse.slice(0, 3)), limit: 3e-5 },
    // Then the difference that `--check` reports is at least half of the true error.
    { name: 'refinement', measured: Math.hypot(...fine) / Math.hypot(...coarse), limit: 0.5 },
  ];
}
