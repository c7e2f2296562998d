import { noise, seededRandom } from './lines.ts';
import { openTrial, traitsOf, type Pair } from './trial.ts';

const [nodes, steps, waves] = [400, 40, 16];

/** Milliseconds to spend, of which the first go to the engine's optimising. */
const trialMilliseconds = 400;

async function openMarch(pair: Pair): Promise<{ points: number; march(): void }> {
  const { domain, physics } = traitsOf(pair.propagator);
  const sideways = physics.includes('lateral-variation') ? 1000 / nodes : 0;
  const medium = {
    x: { count: nodes, step: 10 },
    z: { count: steps + 1, step: 10 },
    speed: (level: number, position: number): number => 2000 + 10 * level + sideways * position,
  };
  const random = seededRandom(4711);
  const each = (step: number): number[] =>
    Array.from({ length: waves }, (_, at) => step * (at + 4));
  if (domain === 'time') {
    const time = { count: 100, step: 0.004 };
    const trial = await openTrial(pair, { ...medium, time, rayParameters: each(5e-6) });
    trial.write(Float64Array.from({ length: waves * time.count * nodes }, random));
    return { points: waves * time.count, march: trial.marchDown };
  }
  const trial = await openTrial(pair, { ...medium, frequencies: each(2) });
  for (let wave = 0; wave < waves; wave++) trial.write(noise(nodes, random), wave);
  trial.watch.start();
  return { points: waves, march: trial.marchDown };
}

/** The best time on this thread for one node, step and frequency (or time sample), added cells not counted. */
export async function nanosecondsPerPoint(pair: Pair): Promise<number> {
  const { points, march } = await openMarch(pair);
  let best = Infinity;
  for (const end = performance.now() + trialMilliseconds; performance.now() < end;) {
    const start = performance.now();
    march();
    best = Math.min(best, performance.now() - start);
  }
  return (1e6 * best) / (points * nodes * steps);
}
