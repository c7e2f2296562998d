import { tidy } from '../text/decimal.ts';
import type { RamHeader } from './read.ts';

/** Where the values of `tl.grid` lie, in metres. Its first range is one step out. */
export interface RamGrid {
  readonly rangeStep: number;
  readonly rangeCount: number;
  readonly firstDepth: number;
  readonly depthStep: number;
  readonly depthCount: number;
}

/** RAM's output positions for a march that ends at the first step to reach `range`, in metres. */
export function ramGrid({ dr, ndr, dz, ndz, zmplt }: RamHeader, range: number): RamGrid {
  const steps = Math.ceil(tidy(range / dr.value));
  // RAM divides in single precision, which decides the count where zmplt is midway between nodes.
  const single = Math.fround;
  const nodes = Math.trunc(single(single(single(zmplt.value) / single(dz.value)) - 0.5));
  return {
    rangeStep: tidy(ndr.value * dr.value),
    rangeCount: Math.floor(steps / ndr.value),
    firstDepth: tidy((ndz.value - 1) * dz.value),
    depthStep: tidy(ndz.value * dz.value),
    depthCount: Math.max(0, Math.floor(nodes / ndz.value)),
  };
}
