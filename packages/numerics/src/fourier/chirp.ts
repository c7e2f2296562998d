import {
  complexScalars,
  complexVectors,
  type Block,
  type Builder,
  type Complex,
  type Cursor,
  type Workspace,
} from '@paraxial/simd';
import { fastFourierLength, MixedRadixFourier } from './mixed-radix.ts';
import type { Fourier } from './transform.ts';

/**
 * Bluestein's transform, for a periodic grid whose length cannot be padded to a fast one. Since
 * 2jm = j² + m² − (m − j)², the transform is a convolution with a chirp, which may be padded.
 */
export class ChirpFourier implements Fourier {
  private readonly padded: MixedRadixFourier;
  /** exp(−iπj²/n). */
  private readonly chirp: Block<Complex>;
  /** The transform of the conjugate chirp, over the padded length. */
  private readonly filter: Block<Complex>;
  private readonly scratch: Block<Complex>;

  constructor(
    workspace: Workspace,
    private readonly length: number,
  ) {
    const size = fastFourierLength(2 * length - 1);
    this.padded = new MixedRadixFourier(workspace, size);
    const angles = Array.from({ length }, (_, j) => (Math.PI * ((j * j) % (2 * length))) / length);
    this.chirp = workspace.table(
      complexScalars,
      angles.flatMap((angle) => [Math.cos(angle), -Math.sin(angle)]),
    );
    this.scratch = workspace.allocate(complexVectors, size);
    this.filter = workspace.allocate(complexVectors, size);
    workspace.kernel([], (k) => {
      const [chirp, ahead] = [k.cursor(this.chirp, 1), k.cursor(this.filter, 1)];
      const behind = k.cursor(this.filter, size - 1);
      ahead.store(k.complex(1 / size), -1);
      k.repeat(length - 1, [chirp, ahead], () => {
        const value = chirp
          .load()
          .conjugate()
          .times(1 / size);
        ahead.store(value);
        behind.store(value);
        behind.advance(-1);
      });
      this.padded.forward(k, k.cursor(this.filter));
    })();
  }

  placeOf(harmonic: number): number {
    return ((harmonic % this.length) + this.length) % this.length;
  }

  forward(k: Builder, values: Cursor<Complex>): void {
    this.convolve(k, values, (value) => value);
  }

  inverse(k: Builder, values: Cursor<Complex>): void {
    this.convolve(k, values, (value) => value.conjugate());
  }

  private convolve(k: Builder, values: Cursor<Complex>, mirror: (value: Complex) => Complex): void {
    const { length, scratch, padded } = this;
    const [input, chirpIn, head] = [values.fork(), k.cursor(this.chirp), k.cursor(scratch)];
    k.repeat(length, [input, chirpIn, head], () =>
      head.store(mirror(input.load()).times(chirpIn.load())),
    );
    k.repeat(scratch.length - length, [head], () => head.store(k.complex(0)));

    padded.forward(k, k.cursor(scratch));
    const [spectrum, filter] = [k.cursor(scratch), k.cursor(this.filter)];
    k.repeat(scratch.length, [spectrum, filter], () =>
      spectrum.store(spectrum.load().times(filter.load())),
    );
    padded.inverse(k, k.cursor(scratch));

    const [output, chirpOut, result] = [values.fork(), k.cursor(this.chirp), k.cursor(scratch)];
    k.repeat(length, [output, chirpOut, result], () =>
      output.store(mirror(result.load().times(chirpOut.load()))),
    );
  }
}
