// Where the sources and the receivers are. BELLHOP has its own way to say, and KRAKEN and SCOOTER another.
import type { Lined, ListReader } from '../fortran/list-reader.ts';
import {
  letterAt,
  readLetters,
  readNumber,
  readPositions,
  unsupported,
  type Positions,
} from './records.ts';

export interface Layout {
  readonly sourceDepths: Positions;
  readonly receiverDepths: Positions;
  /** KRAKEN and SCOOTER keep them in a `.flp` file. */
  readonly receiverRanges?: Positions;
  /** Their RMAX, in metres, which may be 0. */
  readonly furthest?: Lined;
  /** In Hz, for a broadband run. */
  readonly frequencies?: Positions;
}

function readDepths(reader: ListReader): Layout {
  return {
    sourceDepths: readPositions(reader, 'source depths', 'm'),
    receiverDepths: readPositions(reader, 'receiver depths', 'm'),
  };
}

function checkSource(reader: ListReader, line: number, geometry: string, pattern: string): void {
  if (geometry.toUpperCase() === 'X') {
    throw unsupported(reader, line, 'a line source', 'Change the X to R for a point source.');
  }
  if (pattern === '*') {
    throw unsupported(reader, line, 'a source beam pattern (.sbp)', 'Remove the "*".');
  }
}

function warnOfCoherence(reader: ListReader, line: number): void {
  reader.warn(
    line,
    'the file asks for incoherent or semicoherent loss, but this is coherent loss, with its interference. To smooth it, give starter.frequency a band and set imager.average=all.',
  );
}

export function readBellhopLayout(reader: ListReader): Layout {
  const depths = readDepths(reader);
  const receiverRanges = readPositions(reader, 'receiver ranges', 'km');
  const next = reader.peek();
  if (next?.values.length) {
    throw reader.fault(
      next.line,
      'more positions stand where the run type is due, as in a BELLHOP3D file, and three dimensions are not supported',
      'Give a BELLHOP file for one bearing, and check each count against its values.',
    );
  }
  const run = readLetters(reader, 'the run type');
  const kind = letterAt(reader, run, 0, 'CISREA', 'run type');
  checkSource(reader, run.line, run.value[3], run.value[2]);
  if ('IS'.includes(kind)) warnOfCoherence(reader, run.line);
  if ('REA'.includes(kind)) {
    reader.warn(run.line, 'the file asks for rays or arrivals, but this gives transmission loss.');
  }
  if (run.value[4].toUpperCase() === 'I') {
    reader.warn(run.line, 'the file pairs each range with one depth, but this gives every pair.');
  }
  return { ...depths, receiverRanges };
}

function severalProfiles(reader: ListReader, line: number): Error {
  return unsupported(
    reader,
    line,
    'a chain of KRAKEN profiles, for adiabatic or coupled modes,',
    'Keep the first profile, convert the file with paraxial convert, and add the others to environment.water.profiles.',
  );
}

/** A second title or a pulse may follow. Anything else is left over, and the Toolbox ignores it. */
function refuseSequel(reader: ListReader): void {
  const rows = reader.ahead();
  const [first, second, third, fourth] = [1, 2, 3, 4].map(() => rows.next().value);
  if (!first || first.values.length > 0 || !second || !third) return;
  if (second.values.length === 2) {
    throw unsupported(reader, first.line, "SPARC's pulse", 'Use the imager time-series.');
  }
  if (second.values.length === 1 && third.values.length === 1 && fourth?.values.length === 0) {
    throw severalProfiles(reader, first.line);
  }
}

export function readModalLayout(reader: ListReader, broadband: boolean): Layout {
  reader.read(2, 'the least and the greatest phase speed');
  const { value, line } = readNumber(reader, 'RMAX, in km');
  const depths = readDepths(reader);
  const frequencies = broadband ? readPositions(reader, 'frequencies', 'm') : undefined;
  refuseSequel(reader);
  return { ...depths, frequencies, furthest: { value: 1000 * value, line } };
}

/** A `.flp` file. SCOOTER's has an option and the ranges; KRAKEN's has a title, and depths too. */
export function readFieldLayout(reader: ListReader): Partial<Layout> {
  const first = readLetters(reader, 'a title');
  const isScooter = (reader.peek()?.values.length ?? 0) > 0;
  const option = isScooter ? first : readLetters(reader, 'the options');
  const geometry = letterAt(reader, option, 0, isScooter ? 'RXSHB' : 'RXS', 'kind of source');
  checkSource(reader, option.line, geometry, option.value[isScooter ? 3 : 2]);
  if (geometry === 'S') {
    reader.warn(option.line, 'the file asks to leave out cylindrical spreading, but this has it.');
  }
  if (isScooter) {
    if (reader.peek()!.values.length >= 3) {
      throw unsupported(
        reader,
        reader.peek()!.line,
        'the old form "RMIN RMAX NR"',
        'Write NR on one line, and "RMIN RMAX /" on the next.',
      );
    }
    return { receiverRanges: readPositions(reader, 'receiver ranges', 'km') };
  }
  if (option.value[3].toUpperCase() === 'I') warnOfCoherence(reader, option.line);
  readNumber(reader, 'the number of modes');
  const profiles = readPositions(reader, 'profile ranges', 'km');
  if (profiles.value.length > 1) throw severalProfiles(reader, profiles.line);
  const receiverRanges = readPositions(reader, 'receiver ranges', 'km');
  const depths = readDepths(reader);
  const count = readNumber(reader, 'the number of range offsets');
  const offsets = reader.read(reader.whole(count, 'the number of offsets', 1), 'the range offsets');
  if (offsets.values.some(Boolean)) {
    throw unsupported(reader, offsets.line, 'a tilted array', 'Set the range offsets to 0.');
  }
  return { ...depths, receiverRanges };
}
