import { expect, test } from 'vitest';
import { hostsFor, newBudget, noFindings } from './hosts.ts';

const mebibyte = 2 ** 20;

function planning() {
  const budget = newBudget(500 * mebibyte);
  const hostFor = hostsFor({ ...noFindings(), budget });
  return { budget, host: (kind) => hostFor({ path: [kind], folder: '.' }) };
}

test('a stage that is created twice reserves once, and memory for planning is not summed', () => {
  const { budget, host } = planning();
  for (const kind of ['starter', 'starter', 'imager']) {
    host(kind).reserve(7, 'thread', 'a shot');
    host(kind).reserve(5, 'planning', 'headers');
  }
  expect(budget.reserved).toEqual({ planning: 5, run: 0, thread: 14 });
});

test('memory that is about to be taken is refused at once, with what the run holds already', () => {
  const { host } = planning();
  host('starter').reserve(200 * mebibyte, 'run', 'an index');
  expect(() => host('starter').reserve(300 * mebibyte, 'planning', 'the headers')).toThrow(
    /needs at least 600M for the headers, and may have 500M/,
  );
});
