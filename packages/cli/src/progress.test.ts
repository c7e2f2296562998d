import { expect, it } from 'vitest';
import { ProgressBar } from './progress.ts';

it('estimates the time left from the rate since progress began', () => {
  const lines = [];
  const bar = new ProgressBar({
    isTTY: true,
    columns: 38,
    write: (text) => lines.push(text.slice(4)),
  });
  bar.show(0, 0);
  bar.show(0.1, 9000);
  bar.show(0.2, 19_000);
  bar.clear();
  expect(lines).toEqual([
    '░░░░░░░░░░   0%',
    '█░░░░░░░░░  10%',
    '██░░░░░░░░  20%  1 min 20 s left',
    '',
  ]);
});
