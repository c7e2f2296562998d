import {
  InputError,
  mistakenQuantity,
  possibleSpeeds,
  shown,
  shownSpeeds,
  type OptionPath,
} from 'paraxial/plugin';

/** A place in the pipeline, or in a file. */
export type Where = { readonly option: OptionPath } | { readonly place: string };

/** In metres, seconds of two-way time and m/s. A position that was not given is 0. */
export interface Pick {
  readonly x: number;
  readonly y: number;
  readonly time: number;
  readonly speed: number;
  readonly where: Where;
}

/** What a row holds, by its width. */
export const rowForms = [
  ['time', 'speed'],
  ['x', 'time', 'speed'],
  ['x', 'y', 'time', 'speed'],
] as const;

export function inlinePicks(rows: readonly (readonly number[])[]): Pick[] {
  return rows.map((row, index) => {
    const where = { option: ['picks', index] };
    if (row.length !== rows[0].length) {
      throw new InputError({
        ...where,
        problem: `the row [${row.join(', ')}] has ${row.length} numbers, and the first has ${rows[0].length}`,
        cure: 'Give every row the same form, with decimal points and no commas inside a number.',
      });
    }
    const [x = 0, y = 0] = row.slice(0, -2);
    return { x, y, time: row.at(-2)!, speed: row.at(-1)!, where };
  });
}

/** In seconds. Only a survey of the mantle records for longer. */
const longestLikelyRecord = 20;

function checkTime({ time, speed, where }: Pick, lastTime: number): void {
  if (time < 0) {
    const cure = 'Count two-way time from the level of the traces.';
    throw new InputError({
      ...where,
      problem: `the time is ${shown(time)} s, which is negative`,
      cure,
    });
  }
  if (time <= Math.max(longestLikelyRecord, 3 * lastTime)) return;
  const found = `the time is ${shown(time)} s, and the image ends at ${shown(lastTime)} s`;
  throw new InputError({
    ...where,
    problem: found,
    cure:
      speed < possibleSpeeds.slowest && time > 1000
        ? 'Put the time before the speed, in seconds and m/s, or name the columns with their units.'
        : `If that is milliseconds, ${'place' in where ? 'head the column "time (ms)"' : `write ${shown(time / 1000)}`}.`,
  });
}

function checkSpeed({ speed, where }: Pick): void {
  if (speed >= possibleSpeeds.slowest && speed <= possibleSpeeds.fastest) return;
  const found = `the speed is ${shown(speed)} m/s`;
  if (mistakenQuantity({ slowest: speed, fastest: speed }) !== 'km/s') {
    const cure = `Give a speed within ${shownSpeeds(possibleSpeeds)} m/s, or remove the pick.`;
    throw new InputError({ ...where, problem: found, cure });
  }
  throw new InputError({
    ...where,
    problem: `${found}, which looks like km/s`,
    cure: 'place' in where ? 'If so, head the column "velocity (km/s)".' : 'Give speeds in m/s.',
  });
}

/** The picks at each position, checked. `lastTime` is that of the image, in seconds. */
export function functionsOf(picks: readonly Pick[], lastTime: number): Pick[][] {
  const functions = new Map<string, Pick[]>();
  picks.forEach((pick) => checkTime(pick, lastTime));
  for (const pick of picks) {
    checkSpeed(pick);
    const key = `${pick.x} ${pick.y}`;
    const earlier = functions.get(key) ?? [];
    const before = earlier.at(-1);
    if (before && pick.time <= before.time) {
      throw new InputError({
        ...pick.where,
        problem: `the time ${shown(pick.time)} s follows ${shown(before.time)} s at the same position`,
        cure:
          'List the picks of a position by rising time, each time once. If another function ' +
          'begins here, give every row its position x in metres: a CDP number is not one.',
      });
    }
    functions.set(key, [...earlier, pick]);
  }
  return [...functions.values()];
}
