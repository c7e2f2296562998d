import { InputError, isInputError, type InputProblem } from '@paraxial/core';

/** A run that failed for a reason which the message states in full. The exit status is 1. */
export class RunFailure extends Error {
  override readonly name: string = 'RunFailure';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** An error as the failure of a plugin. One that says so already gains only the `place`. */
export function failureOf(
  { kind, name }: { readonly kind: string; readonly name: string },
  error: unknown,
  place?: string,
): RunFailure {
  const opening = `The ${kind} ${name} failed: `;
  const reason = messageOf(error).replace(opening, '');
  const isPlaced = place === undefined || reason.includes(place);
  const failure = new RunFailure(`${opening}${reason}${isPlaced ? '' : ` (${place})`}`);
  return Object.assign(failure, error instanceof Error ? { stack: error.stack } : {});
}

/** An error as it passes between threads, which keep neither classes nor added fields. */
export interface PackedError {
  readonly message: string;
  readonly stack?: string;
  readonly details?: InputProblem;
}

export function packError(error: unknown): PackedError {
  return {
    message: messageOf(error),
    stack: error instanceof Error ? error.stack : undefined,
    details: isInputError(error) ? error.details : undefined,
  };
}

export function unpackError({ message, stack, details }: PackedError): Error {
  return Object.assign(details ? new InputError(details) : new RunFailure(message), { stack });
}
