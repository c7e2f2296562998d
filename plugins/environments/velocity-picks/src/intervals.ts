import { InputError, shown, type Axis } from 'paraxial/plugin';
import type { Kind } from './options.ts';
import type { Pick } from './picks.ts';

/** A span of two-way time, in seconds, over which the speed, in m/s, changes linearly. */
interface Interval {
  readonly from: number;
  readonly to: number;
  readonly first: number;
  readonly last: number;
}

/** In m/s. Nothing in the crust or the upper mantle is faster, and only dry soil is slower. */
const credible = { slowest: 300, fastest: 10_000 };

/**
 * Dix's formula: v² = (V₂²·t₂ − V₁²·t₁) / (t₂ − t₁). A pick at time zero has no weight in it, but
 * is the speed at the surface, so the first interval changes linearly from that.
 */
function dixInterval(above: Pick, pick: Pick): Interval {
  const [from, to] = [above.time, pick.time];
  const square = (pick.speed ** 2 * to - above.speed ** 2 * from) / (to - from);
  // The mean square of a line from a to b is (a² + ab + b²)/3.
  const last =
    from > 0
      ? Math.sqrt(square)
      : Math.sqrt(3 * square - 0.75 * above.speed ** 2) - above.speed / 2;
  const slowest = Math.min(credible.slowest, above.speed / 2);
  if (last >= slowest && last <= credible.fastest) {
    return { from, to, first: from > 0 ? last : above.speed, last };
  }
  const rmsFor = (speed: number): number => {
    const meanSquare =
      from > 0 ? speed ** 2 : (above.speed ** 2 + above.speed * speed + speed ** 2) / 3;
    return Math.sqrt((above.speed ** 2 * from + meanSquare * (to - from)) / to);
  };
  const found = last > 0 ? `an interval speed of ${shown(last, 3)} m/s` : 'no real interval speed';
  const [least, most] = [Math.ceil(rmsFor(slowest)), Math.floor(rmsFor(credible.fastest))];
  const feet = pick.speed > 4500 ? ' Speeds in ft/s need that unit in the header of a file.' : '';
  throw new InputError({
    ...pick.where,
    problem:
      `the RMS speed goes from ${shown(above.speed)} m/s at ${shown(from)} s to ` +
      `${shown(pick.speed)} m/s at ${shown(to)} s, for which Dix's formula gives ${found}`,
    cure: `Correct or remove one of the two picks: this one must lie between ${least} and ${most} m/s.${feet}`,
  });
}

const between: Record<Kind, (above: Pick, pick: Pick) => Interval> = {
  rms: dixInterval,
  interval: (above, { time, speed }) => ({ from: above.time, to: time, first: speed, last: speed }),
  instantaneous: (above, { time, speed }) => ({
    from: above.time,
    to: time,
    first: above.speed,
    last: speed,
  }),
};

/** From time zero on. The speed is constant above the first pick and below the last. */
function intervalsOf(picks: readonly Pick[], kind: Kind): Interval[] {
  const [{ time, speed, where }, second] = picks;
  if (kind === 'interval' && time === 0 && second && second.speed !== speed) {
    throw new InputError({
      ...where,
      problem: `the speed ${shown(speed)} m/s is picked at 0 s, where no interval ends`,
      cure:
        'Give each interval speed at the time of its base. For speeds that change linearly from ' +
        'pick to pick, set environment.kind to instantaneous.',
    });
  }
  const intervals = [
    { from: 0, to: time, first: speed, last: speed },
    ...picks.slice(1).map((pick, index) => between[kind](picks[index], pick)),
  ];
  const { to, last } = intervals.at(-1)!;
  return [...intervals, { from: to, to: Infinity, first: last, last }];
}

/**
 * The mean square of the interval speed, in m²/s², over the cell around each level. The speed at
 * the level itself would move each jump by up to half a step, and the RMS speed with it.
 */
export function squaredSpeeds(
  picks: readonly Pick[],
  kind: Kind,
  { count, step }: Axis,
): Float64Array {
  const squares = new Float64Array(count);
  for (const { from, to, first, last } of intervalsOf(picks, kind)) {
    const speedAt = (time: number): number =>
      first + ((last - first) * (time - from)) / (to - from);
    for (let level = Math.round(from / step); level < count && (level - 0.5) * step < to; level++) {
      const [top, bottom] = [
        Math.max(0, level - 0.5) * step,
        Math.min(count - 1, level + 0.5) * step,
      ];
      const [start, end] = [Math.max(top, from), Math.min(bottom, to)];
      if (end <= start) continue;
      const [a, b] = [speedAt(start), speedAt(end)];
      squares[level] += (((a * a + a * b + b * b) / 3) * (end - start)) / (bottom - top);
    }
  }
  return squares;
}
