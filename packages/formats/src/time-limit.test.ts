import { expect, it } from 'vitest';
import { isTimeout, withTimeLimit } from './time-limit.ts';

function thrownBy(action) {
  try {
    return withTimeLimit(0.05, action);
  } catch (error) {
    return error;
  }
}

it('stops a loop that never yields, and passes on any other outcome', () => {
  const endless = () => {
    for (;;);
  };
  expect(isTimeout(thrownBy(endless))).toBe(true);
  expect(isTimeout(thrownBy(() => [][0].x))).toBe(false);
  expect(withTimeLimit(60, () => 7)).toBe(7);
});
