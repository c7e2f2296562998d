// Inputs that pass a limit, or promise more than they hold. The bench times their refusal, and a test reads it.
import { execFileSync } from 'node:child_process';
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { limits } from '@paraxial/formats';
import {
  Field,
  Float32,
  List,
  makeVector,
  Schema,
  Table,
  tableToIPC,
  type DataType,
} from 'apache-arrow';

type LimitName = keyof typeof limits;

export interface Oversize {
  readonly name: string;
  /** The limit that it passes, or else what its refusal says. */
  readonly refusal: LimitName | RegExp;
  /** Writes the files, and gives the words of a command that reads them. */
  prepare(folder: string): string[];
}

const past = (name: LimitName): number => limits[name].most + 1;
const terabyte = 2 ** 40;

/** With a `size`, the rest of the file is a hole that takes no room on disk. */
function save(folder: string, name: string, content: string | Uint8Array, size?: number): string {
  const path = join(folder, name);
  writeFileSync(path, content);
  if (size !== undefined) truncateSync(path, size);
  return path;
}

type Making = () => string | Uint8Array;
type Preparing = Oversize['prepare'];

const inspected =
  (name: string, make: Making, size?: number): Preparing =>
  (folder) => ['inspect', save(folder, name, make(), size)];
const validated =
  (name: string, make: Making, size?: number): Preparing =>
  (folder) => ['validate', save(folder, name, make(), size)];

const sea = `environment: { use: ocean, range: 1000, bathymetry: 100, water: { speed: 1500 }, halfspace: { speed: 1700, density: 1.5, attenuation: 0.5 } }
starter: { use: self-starter, depth: 30, frequency: 25 }
propagator: split-step-pade
imager: { use: transmission-loss, depth: 40 }
output: tl.csv
`;

const set =
  (...settings: string[]): Preparing =>
  (folder) => [
    'validate',
    save(folder, 'sea.yaml', sea),
    ...settings.flatMap((each) => ['--set', each]),
  ];

/** `setting` names the file as `data`. */
const given =
  (setting: string, make: Making, size?: number): Preparing =>
  (folder) => {
    const path = JSON.stringify(save(folder, 'data', make(), size));
    return set(setting.replace('data', path))(folder);
  };
const profile = 'environment.water.speed={ file: data }';
const observed = 'imager={ use: receivers, observed: data }';

const aliasBomb = Array.from(
  { length: 12 },
  (_, level) => `&a${level} [${Array(10).fill(level > 0 ? `*a${level - 1}` : 0)}]`,
).join(', ');

const ram = (steps: string, rest: string): string =>
  `Title\n60 40 70\n${steps} 2\n900 0.5 4 450\n1500 6 1 0\n${rest}`;

function npy(shape: string, headerBytes: number = 1012): Buffer {
  const lead = Buffer.from('\x93NUMPY\x02\0\0\0\0\0', 'latin1');
  lead.writeUInt32LE(headerBytes, 8);
  const fields = `{'descr': '<f4', 'fortran_order': False, 'shape': (${shape}), }`;
  return Buffer.concat([lead, Buffer.from(fields.padEnd(headerBytes))]);
}

/** The headers of a revision 2 file, with one more word at a byte counted from 1. */
function segy(byte: number, length: number, value: number): Buffer {
  const bytes = Buffer.alloc(3600).fill('C 1 CLIENT'.padEnd(80), 0, 3200);
  [bytes[3221], bytes[3225], bytes[3500]] = [100, 5, 2];
  bytes.writeIntBE(value, byte - 1, length);
  return bytes;
}

/** A CDF-1 header: numbers are 32-bit words, and text is a name. */
function classic(...items: (number | string)[]): Buffer {
  const word = (value: number): Buffer => Buffer.from(Uint32Array.of(value).buffer).swap32();
  const pieces = items.flatMap((item) =>
    typeof item === 'number' ? word(item) : [word(item.length), Buffer.from(item.padEnd(4, '\0'))],
  );
  return Buffer.concat([Buffer.from('CDF\x01\0\0\0\0'), ...pieces]);
}

const hdf5 =
  (cdl: string): Preparing =>
  (folder) => {
    const path = join(folder, 'grid.nc');
    execFileSync('ncgen', ['-k', 'nc4', '-o', path], { input: `netcdf made { ${cdl} }` });
    return set(
      `environment.bathymetry={ file: ${JSON.stringify(path)} }`,
      'starter.position=[0, 0]',
      'propagator=split-step-pade-3d',
    )(folder);
  };

function arrowOf(rows: number): Buffer {
  return Buffer.from(tableToIPC(new Table({ range: makeVector(new Int8Array(rows)) }), 'file'));
}

/** Every long word that holds the count of rows promises a trillion. */
function arrowOfFalseRows(): Buffer {
  const [bytes, count] = [arrowOf(1003), Buffer.from(BigInt64Array.of(1003n).buffer)];
  for (let at = 0; (at = bytes.indexOf(count, at + 1)) > 0;) bytes.writeBigInt64LE(10n ** 12n, at);
  return bytes;
}

/** The schema's list of columns promises two billion. */
function arrowOfFalseColumns(): Buffer {
  const columns = Array.from({ length: 77 }, (_, at) => new Field(`c${at}`, new Float32()));
  const bytes = Buffer.from(tableToIPC(new Table(new Schema(columns)), 'file'));
  bytes.writeInt32LE(2e9, bytes.lastIndexOf(Buffer.from([77, 0, 0, 0])));
  return bytes;
}

function arrowOfLists(): Uint8Array {
  let type: DataType = new Float32();
  for (let level = 0; level < past('nesting'); level++) type = new List(new Field('item', type));
  return tableToIPC(new Table(new Schema([new Field('lists', type)])), 'file');
}

const esri = (columns: number, rows: number): string =>
  `ncols ${columns}\nnrows ${rows}\nxllcorner 0\nyllcorner 0\ncellsize 10\n${'-1 '.repeat(2000)}\n`;
const rsf = (counts: string, form: string): string =>
  `${counts} data_format=${form}_float in=stdin\n\f\f\x04`;

const cases: readonly (readonly [string, Oversize['refusal'], Preparing])[] = [
  ['YAML of a terabyte', 'pipelineBytes', validated('a.yaml', () => sea, terabyte)],
  ['JSON of many numbers', 'pipelineWords', validated('a.json', () => `[${'1,'.repeat(8e6)}1]`)],
  ['YAML in nested brackets', 'nesting', validated('a.yaml', () => `a: ${'['.repeat(1e6)}`)],
  ['YAML in nested lists', 'nesting', validated('a.yaml', () => `${'- '.repeat(1e6)}a`)],
  ['YAML aliases that explode', 'aliasedValues', validated('a.yaml', () => `a: [${aliasBomb}]`)],
  ['YAML of many aliases', 'aliases', validated('a.yaml', () => `[&a 1${', *a'.repeat(5e5)}]`)],
  ['YAML that holds itself', /\*a lies inside its anchor/, validated('a.yaml', () => 'a: &a [*a]')],
  ['--set with aliases that explode', 'aliasedValues', set(`output=[${aliasBomb}]`)],
  ['--set with a deep key', 'nesting', set(`imager${'.a'.repeat(20_000)}=1`)],
  ['a cast of a terabyte', 'textBytes', given(profile.replace('file', 'ctd'), () => '1', terabyte)],
  ['a table of many rows', 'rows', given(profile, () => '1 2\n'.repeat(past('rows')))],
  ['a table on one line', 'rowLength', given(profile, () => '1 2 '.repeat(1e6))],
  ['a table of many columns', 'columns', given(profile, () => '1 2 '.repeat(1e4))],
  ['prose for a table', 'titleLines', given(profile, () => 'no row of numbers\n'.repeat(1e5))],
  ['zeros for a table', /zero byte/, given(profile, () => '', 250 * 2 ** 20)],
  ['RAM on one line', 'lineBytes', validated('ram.in', () => '1 '.repeat(past('lineBytes')))],
  ['RAM with repeats', 'repeats', validated('ram.in', () => ram('9e3 9', '99999*1\n'.repeat(1e4)))],
  ['RAM with tiny steps', 'ramSteps', validated('ram.in', () => ram('9e3 1e-30', '0 1\n-1 -1\n'))],
  ['Toolbox with many media', 'positions', validated('a.env', () => "'Title'\n100\n2e9\n'CVW'\n")],
  [
    'ESRI that promises more',
    /promises 1000000 × 1000000/,
    inspected('a.asc', () => esri(1e6, 1e6)),
  ],
  [
    'ESRI with a long axis',
    'axisNodes',
    inspected('a.asc', () => esri(3e6, 2) + '1\n'.repeat(6e6)),
  ],
  ['XYZ on one line', 'rowLength', inspected('a.xyz', () => '1 2 3 '.repeat(1e6))],
  ['RSF with no end', 'headerBytes', inspected('a.rsf', () => 'n1=1\n'.repeat(2000), terabyte)],
  [
    'RSF that promises more',
    /need 4000000000000000/,
    inspected('a.rsf', () => `${rsf('n1=1e9 n2=1e6', 'native')}1234`),
  ],
  [
    'RSF text that promises more',
    /numbers at most/,
    inspected('a.rsf', () => rsf('n1=1e12', 'ascii') + '1\n'.repeat(1e6)),
  ],
  ['NPY with a long header', 'npyHeaderBytes', inspected('a.npy', () => npy('1,', 1e5))],
  ['NPY of many axes', 'axes', inspected('a.npy', () => npy('1,'.repeat(past('axes'))))],
  [
    'NPY that promises more',
    /values take 4000000000001024/,
    inspected('a.npy', () => npy('1000000000, 1000000')),
  ],
  [
    'SEG-Y that promises more',
    /promises 100000000000000 traces/,
    inspected('a.sgy', () => segy(3515, 6, 1e14), terabyte),
  ],
  [
    'SEG-Y with long traces',
    'traceSamples',
    inspected('a.sgy', () => segy(3269, 4, 2e9), terabyte),
  ],
  [
    'SEG-Y with many headers',
    'extraTraceHeaders',
    inspected('a.sgy', () => segy(3507, 2, 30_000), terabyte),
  ],
  ['SEG-Y with endless text', 'textRecords', inspected('a.sgy', () => segy(3505, 2, -1), terabyte)],
  [
    'SU that promises more',
    /ends inside this trace/,
    inspected('a.su', () => Buffer.alloc(300).fill(255, 114, 116)),
  ],
  ['Arrow of a terabyte', 'arrowBytes', inspected('a.arrow', () => arrowOf(1), terabyte)],
  [
    'Arrow that promises rows',
    /not hold its 1000000000000 rows/,
    inspected('a.arrow', arrowOfFalseRows),
  ],
  ['Arrow that promises columns', /2000000000 items/, inspected('a.arrow', arrowOfFalseColumns)],
  ['Arrow of nested lists', 'nesting', inspected('a.arrow', arrowOfLists)],
  ['Arrow of many observations', 'rows', given(observed, () => arrowOf(past('rows')))],
  ['NetCDF of many dimensions', 'entries', inspected('a.nc', () => classic(10, 2e9), terabyte)],
  [
    'NetCDF with a long attribute',
    'headerBytes',
    inspected('a.nc', () => classic(0, 0, 12, 1, 'a', 6, 2e9), terabyte),
  ],
  [
    'NetCDF that promises more',
    /cut off/,
    inspected('a.nc', () => classic(10, 1, 'x', 2e9, 0, 0, 11, 1, 'z', 1, 0, 0, 0, 6, 0, 80)),
  ],
  [
    'NetCDF-4 with a long axis',
    'axisNodes',
    hdf5(
      'dimensions: x = 1000000000; y = 2; variables: double x(x), y(y); float z(y, x); data: y = 0, 1;',
    ),
  ],
];

export const oversize: readonly Oversize[] = cases.map(([name, refusal, prepare]) => ({
  name,
  refusal,
  prepare,
}));
