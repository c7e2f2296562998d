import { Script } from 'node:vm';

/** A reader that is still at work after this many milliseconds has hung. */
const patience = 60_000;

const call = new Script('globalThis.watchedAction()');

/** A script's time limit stops even a loop that never yields. It ends at the action's first await. */
export function watched<Result>(action: () => Result): Result {
  globalThis.watchedAction = action;
  try {
    return call.runInThisContext({ timeout: patience });
  } finally {
    delete globalThis.watchedAction;
  }
}
