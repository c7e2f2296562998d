import type { Check } from './check.ts';
import { distance, innerProduct, noise, norm, seededRandom } from './lines.ts';
import { openTrial, traitsOf, type Line, type Pair, type Trial } from './trial.ts';

/** ⟨y, Ax⟩ against ⟨Aᴴy, x⟩, over a rough medium, for two components and a ragged block of frequencies. */
export async function checkAdjoint(pair: Pair, dimensions: 2 | 3 = 2): Promise<Check[]> {
  const traits = traitsOf(pair.propagator);
  if (!traits.linear) return [];
  const [levels, frequencies] = [13, [3, 8, 15, 24, 37]];
  const lateral =
    dimensions === 2
      ? { x: { count: 67, step: 10 } }
      : { x: { count: 20, step: 10 }, y: { count: 13, step: 10 } };
  const count = lateral.x.count * (lateral.y?.count ?? 1);
  const random = seededRandom(20_851);
  const speeds = Array.from({ length: count * levels }, () => 1500 + 3000 * random());
  const sideways = traits.physics.includes('lateral-variation') ? 1 : 0;
  const lanes = frequencies.flatMap((_, frequency) =>
    [0, 1].map((component) => [frequency, component]),
  );
  const [x, y] = [0, 1].map(() => lanes.map(() => noise(count, random)));

  const apply = async (lines: Line[], operator: (trial: Trial) => void): Promise<Line> => {
    const trial = await openTrial(pair, {
      ...lateral,
      z: { count: levels, step: 7 },
      speed: (level, position) => speeds[level * count + sideways * position],
      frequencies,
      components: 2,
    });
    lanes.forEach(([frequency, component], at) => trial.write(lines[at], frequency, component));
    operator(trial);
    return lanes.flatMap(([frequency, component]) => trial.read(frequency, component));
  };
  const forward = await apply(x, (trial) => trial.marchDown());
  const backward = await apply(y, (trial) => {
    for (let level = levels - 2; level >= 0; level--) trial.retreat(level);
  });
  const [left, right] = [[innerProduct(y.flat(), forward)], [innerProduct(backward, x.flat())]];
  const limit = traits.precision === 'single' ? 1e-4 : 1e-11;
  return [{ name: 'adjoint', measured: distance(left, right) / norm(left), limit }];
}
