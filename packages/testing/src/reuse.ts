import type { Check } from './check.ts';
import { distance, noise, norm, seededRandom } from './lines.ts';
import { openTrial, traitsOf, type Line, type Pair } from './trial.ts';

/** A unit gives the same bits after another as alone. Otherwise results would depend on threads. */
export async function checkIndependence(pair: Pair): Promise<Check[]> {
  const sideways = traitsOf(pair.propagator).physics.includes('lateral-variation') ? 20 : 0;
  const frequencies = [10, 12, 14, 16, 18, 20];
  const march = async (earlier?: number[]): Promise<Line> => {
    const trial = await openTrial(pair, {
      x: { count: 50, step: 10 },
      z: { count: 4, step: 10 },
      speed: (level, position) => 2000 + 100 * level + sideways * position,
      frequencies,
      earlier,
    });
    const random = seededRandom(9973);
    frequencies.forEach((_, frequency) => trial.write(noise(50, random), frequency));
    trial.marchDown();
    return frequencies.flatMap((_, frequency) => trial.read(frequency));
  };
  const [alone, second] = [await march(), await march([3, 4, 7, 9, 15, 31])];
  return [
    { name: 'independence of units', measured: distance(alone, second) / norm(alone), limit: 0 },
  ];
}
