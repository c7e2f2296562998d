import type { Check } from './check.ts';
import { noise, norm, seededRandom } from './lines.ts';
import { openTrial, traitsOf, type Pair } from './trial.ts';

/**
 * The most that the norm of a random field rises over 500 steps (100 in 3-D), beside a vertical wall between
 * 1500 and 4500 m/s. A scheme that takes no lateral variation meets that contrast in layers.
 */
export async function checkStability(pair: Pair, dimensions: 2 | 3 = 2): Promise<Check[]> {
  const frequencies = [0.5, 2, 5, 10, 20, 30, 45, 60];
  const [width, lines, steps] = dimensions === 2 ? [256, 1, 500] : [32, 24, 100];
  const count = width * lines;
  // In 3-D the wall is oblique, so that every direction meets it.
  const slowSide = (position: number): boolean =>
    (position % width) + Math.floor(position / width) / 2 < width / 2;
  const sideways = traitsOf(pair.propagator).physics.includes('lateral-variation');
  const trial = await openTrial(pair, {
    x: { count: width, step: 10 },
    y: dimensions === 3 ? { count: lines, step: 10 } : undefined,
    z: { count: steps + 1, step: 10 },
    speed: (level, position) => ((sideways ? slowSide(position) : level % 50 < 25) ? 1500 : 4500),
    frequencies,
  });
  const random = seededRandom(77_003);
  const starts = frequencies.map((_, frequency) => {
    trial.write(noise(count, random), frequency);
    return norm(trial.read(frequency));
  });
  let growth = -1;
  for (let level = 0; level < steps; level++) {
    trial.advance(level);
    if (level % 10 !== 9) continue;
    growth = Math.max(
      growth,
      ...starts.map((start, frequency) => norm(trial.read(frequency)) / start - 1),
    );
  }
  return [{ name: 'stability', measured: growth, limit: 1e-3 }];
}
