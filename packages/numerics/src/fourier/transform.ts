import type { Builder, Complex, Cursor, Workspace } from '@paraxial/simd';
import { ChirpFourier } from './chirp.ts';
import { MixedRadixFourier, radices } from './mixed-radix.ts';

/** A discrete Fourier transform, in place, of one sequence in each SIMD lane. */
export interface Fourier {
  /** Where `forward` leaves the coefficient of exp(2πi·j·harmonic/n). Harmonics wrap. */
  placeOf(harmonic: number): number;
  /** Writes into a kernel X[m] = Σ x[j]·exp(−2πi·jm/n). */
  forward(k: Builder, values: Cursor<Complex>): void;
  /** Writes into a kernel the conjugate transpose of `forward`: n times its inverse. */
  inverse(k: Builder, values: Cursor<Complex>): void;
}

/** Any length works; those from `fastFourierLength` are much the fastest. */
export function planFourier(workspace: Workspace, length: number): Fourier {
  return new (radices(length) ? MixedRadixFourier : ChirpFourier)(workspace, length);
}
