import {
  realScalars,
  realVectors,
  type Address,
  type Block,
  type Field,
  type Real,
  type Slab,
} from 'paraxial/plugin';

/** Two neighbouring reference slownesses, in s/m. */
export type Interval = readonly [slower: number, faster: number];

export interface Gates {
  /** g, one scalar for each padded position. */
  readonly values: Block<Real>;
  open(interval: Interval): void;
}

/** The offsets within `reach` of a node, and their weights in a Hann window whose sum is one. */
function hannWindow(reach: number): { offset: number; weight: number }[] {
  return Array.from({ length: 2 * reach + 1 }, (_, at) => ({
    offset: at - reach,
    weight: Math.sin((Math.PI * (at + 1)) / (2 * reach + 2)) ** 2 / (reach + 1),
  }));
}

const wrapped = (index: number, count: number): number => ((index % count) + count) % count;

/**
 * How far each position takes the step from one reference to the next: g² rises with the local speed
 * from 0 at the slower to 1 at the faster. Where g changes from cell to cell it scatters, so g² is
 * averaged over `blend` cells on each side.
 */
export function slabGates(field: Field, slab: Slab, blend: number): Gates {
  const { workspace, rowLength, stepTime } = field;
  const { lanes } = workspace;
  const lineLength = field.axes.at(-1)!.count;
  const lines = rowLength / lineLength;
  // A line's last vector runs on into what follows it.
  const [shares, values] = [0, 1].map(() => workspace.allocate(realScalars, rowLength + lanes));
  /** One line, between copies of its two ends. */
  const extended = workspace.allocate(realScalars, lineLength + 2 * blend + lanes);

  const findShares = workspace.kernel(['number', 'number'], (k, slower, faster) => {
    const [slowness, share] = [slab.slowness, shares].map((all) => k.cursor(all.as(realVectors)));
    // Diffraction grows as the speed over a step in depth, and as its square over a step in time.
    const gainAt = (local: Real): Real => {
      const ratio = slower.over(local);
      return (stepTime === undefined ? ratio : ratio.times(ratio)).minus(1);
    };
    const whole = gainAt(faster);
    k.repeat(Math.ceil(rowLength / lanes), [slowness, share], () =>
      share.store(gainAt(slowness.load()).over(whole).atLeast(0).atMost(1)),
    );
  });

  /** Returns what averages the lines that begin at each offset, and stores `finish` of that. */
  function averaging(
    reach: number,
    finish: (mean: Real) => Real,
  ): (to: Address<Real>, from: (offset: number) => Address<Real>) => void {
    const taps = hannWindow(reach);
    const kernel = workspace.kernel(
      [realVectors, ...taps.map(() => realVectors)],
      (k, to, ...from) =>
        k.repeat(Math.ceil(lineLength / lanes), [to, ...from], () => {
          const terms = taps.map(({ weight }, tap) => from[tap].load().times(weight));
          to.store(finish(terms.reduce((sum, term) => sum.plus(term))));
        }),
    );
    return (to, from) => kernel(to, ...taps.map(({ offset }) => from(offset)));
  }
  const alongY = averaging(lines > 1 ? blend : 0, (mean) => mean);
  const alongX = averaging(blend, (mean) => mean.atMost(1).squareRoot());

  return {
    values,
    open([slower, faster]) {
      findShares(slower, faster);
      const { numbers } = extended;
      for (let line = 0; line < lines; line++) {
        alongY(extended.at(blend), (down) => shares.at(wrapped(line + down, lines) * lineLength));
        for (let at = 0; at < blend; at++) {
          numbers[at] = numbers[blend + wrapped(at - blend, lineLength)];
          numbers[blend + lineLength + at] = numbers[blend + wrapped(at, lineLength)];
        }
        alongX(values.at(line * lineLength), (across) => extended.at(blend + across));
      }
    },
  };
}
