import { runInNewContext } from 'node:vm';

/** A script's time limit stops even a loop that never yields. It throws an error that `isTimeout` knows. */
export function withTimeLimit<Result>(seconds: number, action: () => Result): Result {
  return runInNewContext('action()', { action }, { timeout: Math.ceil(1000 * seconds) }) as Result;
}

export function isTimeout(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
}
