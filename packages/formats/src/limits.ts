// Every limit on the size and nesting of an input. docs/formats.md lists them, and a test compares the two.
import { InputError } from '@paraxial/core';

interface Limit {
  readonly most: number;
  /** What is counted, as it follows the number in a message. */
  readonly of: string;
  readonly cure: string;
}

const mebibyte = 2 ** 20;
const tablesInFiles = 'Keep long tables in files of their own, and name those in the pipeline.';
const thinOut = 'Check that this is the right file. If it is, keep only the part that is needed.';
const damaged = 'The file is probably damaged: copy it again, or save it again.';

export const limits = {
  pipelineBytes: { most: 16 * mebibyte, of: 'bytes in a pipeline', cure: tablesInFiles },
  pipelineWords: {
    most: 2_000_000,
    of: 'words, brackets, commas and line ends in a pipeline',
    cure: tablesInFiles,
  },
  aliases: {
    most: 10_000,
    of: 'anchors and aliases in a pipeline',
    cure: 'Write the values out, or keep long tables in files of their own.',
  },
  aliasedValues: {
    most: 1_000_000,
    of: 'values that aliases stand for',
    cure: 'Aliases of aliases multiply. Write the values out.',
  },
  nesting: {
    most: 64,
    of: 'levels of nesting',
    cure: 'Close every bracket, and keep the values in a flatter form.',
  },
  textBytes: { most: 256 * mebibyte, of: 'bytes in a text file', cure: thinOut },
  rows: { most: 5_000_000, of: 'lines or rows in a file', cure: thinOut },
  lineBytes: {
    most: 16 * mebibyte,
    of: 'bytes in a line',
    cure: 'Check that this is the right file, and break its values into lines.',
  },
  rowLength: {
    most: 65_536,
    of: 'characters in a line of a table or a header',
    cure: 'Check that this is the right file, and give each point or entry a line of its own.',
  },
  columns: { most: 2000, of: 'columns in a text table', cure: 'Give each point a row of its own.' },
  titleLines: {
    most: 1000,
    of: 'lines above a table that are not remarks',
    cure: 'Check that the file holds rows of numbers. Begin a remark with #.',
  },
  repeats: {
    most: 1_000_000,
    of: 'values that repeat counts stand for',
    cure: 'Check the numbers before each "*".',
  },
  positions: {
    most: 1_000_000,
    of: 'positions, points or media in a list',
    cure: 'Check the count, and that no line above it is missing.',
  },
  ramSteps: {
    most: 1_000_000_000,
    of: 'steps along a RAM grid',
    cure: 'Give rmax, dr, zmplt and dz in metres.',
  },
  headerBytes: {
    most: 16 * mebibyte,
    of: 'bytes in an RSF or NetCDF header',
    cure: 'Check that this is the right file. If it is damaged, copy it again.',
  },
  npyHeaderBytes: { most: 65_536, of: 'bytes in an NPY header', cure: damaged },
  axes: { most: 64, of: 'axes in an array', cure: damaged },
  entries: {
    most: 20_000,
    of: 'fields, variables, dimensions or attributes in a list',
    cure: 'If the file is whole, save only what is needed. Otherwise copy it again.',
  },
  axisNodes: {
    most: 2_000_000,
    of: 'nodes along an axis of a grid',
    cure: 'If the count is right, cut out the area that is needed.',
  },
  traceSamples: {
    most: 16_777_216,
    of: 'samples in a trace or a wavelet',
    cure: 'Check that this is the right file, and that its header gives the right count.',
  },
  extraTraceHeaders: {
    most: 1000,
    of: 'extra headers on a trace',
    cure: 'Correct this header word, or copy the file again.',
  },
  textRecords: {
    most: 2000,
    of: 'SEG-Y text records that no header word counts',
    cure: 'Write their count in the binary header.',
  },
  arrowBytes: {
    most: 2048 * mebibyte,
    of: 'bytes in an Arrow table, packed or unpacked',
    cure: 'Save only the part that is needed, or keep a large array as RSF or NPY.',
  },
} as const satisfies Record<string, Limit>;

export type LimitName = keyof typeof limits;

/** With commas between the thousands. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** Without `found` where the reader stopped counting at the limit. */
export function pastLimit(name: LimitName, place: string, found?: number): InputError {
  const { most, of, cure } = limits[name];
  const problem = `the limit is ${grouped(most)} ${of}, and here there are ${found === undefined ? 'more' : grouped(found)}`;
  return new InputError({ place, problem, cure });
}

export function checkLimit(name: LimitName, found: number, place: string): void {
  if (found > limits[name].most) throw pastLimit(name, place, found);
}
