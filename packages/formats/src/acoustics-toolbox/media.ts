import type { ListReader } from '../fortran/list-reader.ts';
import { perWavelength, type AttenuationUnit } from './attenuation.ts';
import { unsupported } from './records.ts';

/** One line of a profile, in m, m/s, g/cm³ and dB per wavelength. */
export interface FluidRow {
  readonly depth: number;
  readonly speed: number;
  readonly density: number;
  readonly attenuation: number;
  readonly line: number;
}

/** How near a row must lie to its medium's base to be the last, in metres. */
const baseTolerance = 1.2e-5;

export function checkFluid(reader: ListReader, row: FluidRow, shearSpeed: number): FluidRow {
  const { speed, density, line } = row;
  if (shearSpeed !== 0) {
    throw unsupported(
      reader,
      line,
      `the shear speed is ${shearSpeed} m/s, but an elastic medium`,
      'Set it to 0 to treat the medium as a fluid.',
    );
  }
  if (density >= 500) {
    throw reader.fault(
      line,
      `the density is ${density}, which looks like kg/m³`,
      `Give it in g/cm³: ${density / 1000}.`,
    );
  }
  if (speed >= 10 && density > 0 && row.attenuation >= 0) return row;
  throw reader.fault(
    line,
    `${reader.quote(line)} is no fluid`,
    'Give the depth in m, the speed in m/s, the shear speed, the density in g/cm³ and the attenuation, in that order.',
  );
}

/** Reads profiles. A value that a slash leaves out is that of the row before, in whichever medium. */
export class MediumReader {
  private held: number[] = [0, 1500, 0, 1, 0];

  constructor(
    private readonly reader: ListReader,
    private readonly unit: AttenuationUnit,
    private readonly frequency: number,
  ) {}

  /** `lossFactor` multiplies the attenuation. */
  row(what: string, lossFactor: number): FluidRow {
    const { reader } = this;
    const next = reader.peek();
    if (next && next.values.length > 0 && next.values.length < 6 && !next.closed) {
      throw reader.fault(
        next.line,
        `${reader.quote(next.line)} has ${next.values.length} of the 6 values of ${what}, so the Toolbox would take the rest from the next line`,
        'End a short line with "/".',
      );
    }
    const { values, line } = reader.read(6, what);
    this.held = this.held.map((held, index) => values[index] ?? held);
    const [depth, speed, shearSpeed, density, loss] = this.held;
    const attenuation = perWavelength(this.unit, lossFactor * loss, speed, this.frequency);
    return checkFluid(reader, { depth, speed, density, attenuation, line }, shearSpeed);
  }

  /** The rows of one medium, from its `top` to its `base`, in metres. */
  profile(top: number, base: number, lossFactor: number): FluidRow[] {
    const rows: FluidRow[] = [];
    for (;;) {
      const next = this.reader.peek();
      const last = rows.at(-1);
      const toBase = `End the profile with a row at ${base} m, the depth given above it.`;
      if (last && next?.values.length === 0 && !next.closed) {
        throw this.reader.fault(last.line, `the profile stops at ${last.depth} m`, toBase);
      }
      const row = this.row('a profile row', lossFactor);
      const { depth, line } = row;
      if (!last && Math.abs(depth - top) > baseTolerance) {
        throw top === 0
          ? unsupported(
              this.reader,
              line,
              `the profile begins at ${depth} m, but a surface away from depth 0`,
              'Begin it at 0. The depth comes first, and then the speed.',
            )
          : this.reader.fault(line, `the medium begins at ${depth} m`, `Begin it at ${top} m.`);
      }
      if (last && depth <= last.depth) {
        throw this.reader.fault(
          line,
          `the depth ${depth} m follows ${last.depth} m`,
          'Put the depths first and in rising order.',
        );
      }
      if (last && Math.abs(depth - base) <= baseTolerance)
        return [...rows, { ...row, depth: base }];
      if (depth > base) throw this.reader.fault(line, `the depth ${depth} m is too deep`, toBase);
      rows.push(last ? row : { ...row, depth: top });
    }
  }
}
