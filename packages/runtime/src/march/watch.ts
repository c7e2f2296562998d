import type { Field } from '@paraxial/core';
import { realVectors, type Block, type Real } from '@paraxial/simd';

/** A one-way step loses energy or keeps it, so a norm this far above its sources' is a blow-up. */
export const growthLimit = 100;

/** Far below the field's rounding, and far above the denormals that slow a processor down. */
const backgrounds = { single: 1e-15, double: 1e-60 };

/** Looks after the field's size: no blow-up passes unseen, and no value decays into denormals. */
export class FieldWatch {
  /** The largest norm that any frequency can rightly have. */
  private supplied = 0;
  /** For each frequency: its largest value, or its energy. */
  private readonly totals: Block<Real>;
  private readonly findPeaks: () => void;
  private readonly findEnergies: (scale: number) => void;
  private readonly addBackground: (level: number) => void;

  constructor(private readonly field: Field) {
    const { workspace, values, rows, rowLength } = field;
    this.totals = workspace.allocate(realVectors, rows);
    const reduce = (
      include: (total: Real, real: Real, imaginary: Real) => Real,
    ): ((scale: number) => void) =>
      workspace.kernel(['number'], (k, scale) => {
        const [value, result] = [k.cursor(values), k.cursor(this.totals)];
        k.repeat(rows, [result], () => {
          const total = k.realVariable();
          k.repeat(rowLength, [value], () => {
            const { real, imaginary } = value.load().times(scale);
            total.set(include(total.get(), real, imaginary));
          });
          result.store(total.get());
        });
      });
    const peaks = reduce((peak, a, b) => peak.atLeast(a.absolute().atLeast(b.absolute())));
    this.findPeaks = () => peaks(1);
    this.findEnergies = reduce((energy, a, b) => energy.plus(a.squared().plus(b.squared())));
    this.addBackground = workspace.kernel(['number'], (k, level) => {
      const value = k.cursor(values);
      k.repeat(values.length, [value], () =>
        value.store(value.load().plus(k.complex(level, level))),
      );
    });
  }

  /** Takes the field as it stands to be what the starter supplied. */
  start(): void {
    this.supplied = 0;
    // Squares of very large or small data would leave the range of a float unless scaled first.
    this.findPeaks();
    const peak = Math.max(...this.totals.numbers);
    if (peak === 0) return;
    this.findEnergies(1 / peak);
    this.supply(peak * Math.sqrt(Math.max(...this.totals.numbers)));
  }

  /** Allows for sources of this norm. */
  supply(norm: number): void {
    if (this.supplied === 0 && norm > 0) {
      this.addBackground(norm * backgrounds[this.field.workspace.precision]);
    }
    this.supplied += norm;
  }

  /** The first frequency, in hertz, at which the field has blown up. */
  blownUp(): number | undefined {
    this.findEnergies(this.supplied > 0 ? 1 / this.supplied : 1);
    const { frequencies } = this.field;
    const index = this.totals.numbers.findIndex((energy) => !(energy <= growthLimit ** 2));
    return index < 0 ? undefined : frequencies[index % frequencies.length];
  }
}
