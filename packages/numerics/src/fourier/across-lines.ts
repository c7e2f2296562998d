import {
  complexScalars,
  complexVectors,
  type Address,
  type Complex,
  type Workspace,
} from '@paraxial/simd';
import { ChirpFourier } from './chirp.ts';
import { MixedRadixFourier, radices, turn } from './mixed-radix.ts';

/** Gives the address of each line of one plane. */
export type Plane = (line: number) => Address<Complex>;

/** The transform along y of planes whose lines lie one after another. */
export interface AcrossLines {
  /** The line in which the transform leaves a harmonic. */
  placeOf(harmonic: number): number;
  /** Transforms `inputs`, calls `visit` for each line, and transforms `outputs` back. */
  through(inputs: readonly Plane[], visit: (line: number) => void, outputs: readonly Plane[]): void;
}

/**
 * Each butterfly takes whole lines, so memory is only ever read in long runs. The passes go depth
 * first and two at a time: a plane of any size then leaves the cache about three times.
 */
function inPasses(workspace: Workspace, lines: number, lineLength: number): AcrossLines {
  const fourier = new MixedRadixFourier(workspace, lines);
  const passes = fourier.passes.map(({ radix, stride, twiddles }) => {
    const build = (sign: 1 | -1): ((plane: Plane, first: number, j: number) => void) => {
      const kernel = workspace.kernel([complexVectors, complexScalars], (k, at, factors) => {
        const twiddle = (m: number): Complex =>
          m === 0 || stride === 1 ? k.complex(1) : factors.load(m - 1);
        k.repeat(lineLength, [at], () => turn(at, radix, stride * lineLength, twiddle, sign));
      });
      return (plane, first, j) => kernel(plane(first + j), twiddles.at(j * (radix - 1)));
    };
    return { radix, stride, forward: build(-1), inverse: build(1) };
  });
  const idle = { radix: 1, stride: 1, forward(): void {}, inverse(): void {} };

  /** Two passes over the lines from `first` on, by groups of lines that only meet each other. */
  function twoPasses(plane: Plane, level: number, first: number, way: 'forward' | 'inverse'): void {
    const [outer, inner] = [passes[level], passes[level + 1] ?? idle];
    for (let j = 0; j < inner.stride; j++) {
      for (let m = 0; way === 'inverse' && m < outer.radix; m++) {
        inner.inverse(plane, first + m * outer.stride, j);
      }
      for (let m = 0; m < inner.radix; m++) outer[way](plane, first, j + m * inner.stride);
      for (let m = 0; way === 'forward' && m < outer.radix; m++) {
        inner.forward(plane, first + m * outer.stride, j);
      }
    }
  }

  return {
    placeOf: (harmonic) => fourier.placeOf(harmonic),
    through(inputs, visit, outputs) {
      const descend = (level: number, first: number, span: number): void => {
        if (span === 1) return visit(first);
        const part = (passes[level + 1] ?? idle).stride;
        for (const plane of inputs) twoPasses(plane, level, first, 'forward');
        for (let line = first; line < first + span; line += part) descend(level + 2, line, part);
        for (const plane of outputs) twoPasses(plane, level, first, 'inverse');
      };
      descend(0, 0, lines);
    },
  };
}

/** A periodic axis may have any length. Its columns are then copied out and transformed singly. */
function byColumns(workspace: Workspace, lines: number, lineLength: number): AcrossLines {
  const fourier = new ChirpFourier(workspace, lines);
  const column = workspace.allocate(complexVectors, lines);
  const [forward, inverse] = (['forward', 'inverse'] as const).map((way) =>
    workspace.kernel([complexVectors], (k, top) => {
      k.repeat(lineLength, [top], () => {
        const copy = (out: boolean): void => {
          const [inPlane, inColumn] = [top.fork(), k.cursor(column)];
          k.repeat(lines, [inColumn], () => {
            if (out) inColumn.store(inPlane.load());
            else inPlane.store(inColumn.load());
            inPlane.advance(lineLength);
          });
        };
        copy(true);
        fourier[way](k, k.cursor(column));
        copy(false);
      });
    }),
  );
  return {
    placeOf: (harmonic) => fourier.placeOf(harmonic),
    through(inputs, visit, outputs) {
      for (const plane of inputs) forward(plane(0));
      for (let line = 0; line < lines; line++) visit(line);
      for (const plane of outputs) inverse(plane(0));
    },
  };
}

export function acrossLines(workspace: Workspace, lines: number, lineLength: number): AcrossLines {
  return (radices(lines) ? inPasses : byColumns)(workspace, lines, lineLength);
}
