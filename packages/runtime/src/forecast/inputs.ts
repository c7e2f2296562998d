import type { Findings } from '../job/hosts.ts';
import { isInStore, storedBytes, type Scratch } from '../scratch.ts';

/** The memory of the stages' stores, and of the other arrays that they give every thread. */
export function inputBytes(shared: Findings['shared'], scratch: Scratch): number {
  const buffers = new Set<ArrayBufferLike>();
  const visit = (value: unknown): void => {
    if (ArrayBuffer.isView(value)) buffers.add(value.buffer);
    else if (typeof value === 'object' && value !== null) Object.values(value).forEach(visit);
  };
  shared.forEach(visit);
  let bytes = storedBytes(scratch).memory;
  for (const buffer of buffers) if (!isInStore(buffer)) bytes += buffer.byteLength;
  return bytes;
}
