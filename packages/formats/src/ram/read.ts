import { lineValues } from '../fortran/line.ts';
import { ListReader, type Lined, type Pairs } from '../fortran/list-reader.ts';
import { checkLimit } from '../limits.ts';
import { oneLine } from '../text/decode.ts';
import { refuseRelatives } from './dialect.ts';
import { listKinds, readList } from './lists.ts';

/** The profiles that hold from one range on. Each row is a depth in metres and a value. */
export interface RamBlock {
  readonly range: Lined;
  readonly waterSpeed: Pairs;
  readonly bottomSpeed: Pairs;
  readonly density: Pairs;
  readonly attenuation: Pairs;
}

const headerRows = [
  ['freq', 'zs', 'zr'],
  ['rmax', 'dr', 'ndr'],
  ['zmax', 'dz', 'ndz', 'zmplt'],
  ['c0', 'np', 'ns', 'rs'],
] as const;

/** Lines 2 to 5, under the names in RAM's guide. Lengths are in metres. */
export type RamHeader = Readonly<Record<(typeof headerRows)[number][number], Lined>>;

/** A `ram.in` or a `ramgeo.in`. Their text does not tell them apart. */
export interface RamFile {
  readonly title: string;
  readonly header: RamHeader;
  readonly bathymetry: Pairs;
  /** Those that begin before rmax. */
  readonly blocks: readonly RamBlock[];
  /** The range of the first block beyond, which like RAM we do not read. */
  readonly unread?: Lined;
  readonly warnings: readonly string[];
}

/** Whether a text has RAM's four rows of numbers near its start, and then a list's end. */
export function looksLikeRam(text: string): boolean {
  const counts = text
    .split('\n', 40)
    .slice(1)
    .map((line) => lineValues(line, false).values.length)
    .filter((count) => count > 0);
  return (
    headerRows.every((names, row) => counts[row] >= names.length) && /^[^\S\n]*-\d/m.test(text)
  );
}

function checkHeader(reader: ListReader, header: RamHeader): void {
  for (const name of ['freq', 'zs', 'rmax', 'dr', 'zmax', 'dz'] as const) {
    const { value, line } = header[name];
    if (value > 0) continue;
    const sense = name === 'zs' ? ' Depth is positive down from the surface.' : '';
    throw reader.fault(line, `${name} is ${value}`, `It must be above 0.${sense}`);
  }
  for (const name of ['ndr', 'ndz', 'np'] as const) reader.whole(header[name], name, 1);
  reader.whole(header.ns, 'ns', 0);
  const { zs, zr, zmax, rmax, dr } = header;
  for (const [name, { value, line }] of [
    ['source depth zs', zs],
    ['receiver depth zr', zr],
  ] as const) {
    if (value >= 0 && value < zmax.value) continue;
    throw reader.fault(
      line,
      `the ${name} is ${value} m, ${value < 0 ? 'above the surface' : `but the domain ends at zmax = ${zmax.value} m (line ${zmax.line})`}`,
      'Give a depth in metres between 0 and zmax, or raise zmax.',
    );
  }
  const { zmplt, dz } = header;
  checkLimit('ramSteps', Math.ceil(rmax.value / dr.value), reader.place(dr.line));
  checkLimit('ramSteps', Math.ceil(Math.abs(zmplt.value) / dz.value), reader.place(dz.line));
  if (rmax.value < dr.value) {
    reader.warn(rmax.line, `rmax is ${rmax.value} m, less than dr. Ranges are in metres, not km.`);
  }
}

function checkBathymetry(reader: ListReader, { rows, lines }: Pairs, header: RamHeader): void {
  const [[firstRange, firstDepth], [lastRange]] = [rows[0], rows.at(-1)!];
  if (firstRange > 0 && firstDepth === 0) {
    throw reader.fault(
      lines[0],
      `the bathymetry begins at a range of ${firstRange} m, with no water`,
      'Check that the columns are not swapped: the range comes first, and then the depth.',
    );
  }
  if (rows.every(([, depth]) => depth === firstDepth)) return;
  if (firstRange > 0) {
    reader.warn(
      lines[0],
      `the bathymetry begins at ${firstRange} m. The seabed is level up to there, where RAM would extend the first slope. Add a depth at range 0.`,
    );
  }
  if (lastRange <= header.rmax.value / 500) {
    reader.warn(
      lines.at(-1)!,
      `the bathymetry ends at ${lastRange} m, of ${header.rmax.value} m. Its ranges are in metres, not km.`,
    );
  }
}

function readBlock(reader: ListReader, range: Lined): RamBlock {
  return {
    range,
    waterSpeed: readList(reader, listKinds.waterSpeed),
    bottomSpeed: readList(reader, listKinds.bottomSpeed),
    density: readList(reader, listKinds.density),
    attenuation: readList(reader, listKinds.attenuation),
  };
}

function readBlockRange(reader: ListReader, previous: number): Lined {
  const { values, line, spare } = reader.read(1, 'the range of the next profiles');
  const [value] = values;
  if (value === undefined || spare > 0) {
    throw reader.fault(
      line,
      `${reader.quote(line)} follows the four lists of a block, where RAM expects a range or the file's end`,
      'Begin each later block with its range, alone on a line, and check for a "-1 -1" too many.',
    );
  }
  if (value >= previous) return { value, line };
  throw reader.fault(
    line,
    `profiles for the range ${value} m follow those for ${previous} m`,
    'Put the blocks in order of rising range.',
  );
}

/** Reads the text of a RAM or RAMGeo input file. `path` names it in messages. */
export function parseRam(text: string, path: string): RamFile {
  const reader = new ListReader(path, text, 1);
  const title = oneLine(reader.wholeLine()).trim();
  reader.skipText();
  const counts = text.split('\n', 4).map((line) => lineValues(line, false).values.length);
  if (headerRows.every((names, row) => counts[row] === names.length)) {
    throw reader.fault(
      1,
      'the file begins with freq, zs and zr, which RAM would take for its title',
      'Add a line of any text above them.',
    );
  }
  const header = Object.assign({}, ...headerRows.map((row) => reader.named(...row))) as RamHeader;
  refuseRelatives(reader);
  checkHeader(reader, header);
  const bathymetry = readList(reader, listKinds.bathymetry);
  checkBathymetry(reader, bathymetry, header);

  const blocks = [readBlock(reader, { value: 0, line: reader.peek()?.line ?? 1 })];
  const file = { title, header, bathymetry, blocks, warnings: reader.warnings };
  while (reader.peek()) {
    const previous = blocks.at(-1)!.range.value;
    const range = readBlockRange(reader, previous);
    if (range.value >= header.rmax.value) return { ...file, unread: range };
    if (range.value === previous) {
      reader.warn(range.line, `these profiles replace the earlier ones for ${previous} m.`);
      blocks.pop();
    }
    blocks.push(readBlock(reader, range));
  }
  return file;
}
