// Valid binary files, and the header words in them that readers act on.
import { readFileSync } from 'node:fs';
import { gridTable } from '@paraxial/core';
import { findWriter } from '@paraxial/formats';
import * as arrow from 'apache-arrow';
import { axis, numberedTable } from '../../packages/formats/src/files.fixture.ts';
import { ncgen } from '../../packages/formats/src/netcdf/library.fixture.ts';
import { fileWord } from '../../packages/formats/src/segy/binary-header.ts';
import { segyBytes, suBytes } from '../../packages/formats/src/traces/trace-bytes.fixture.ts';
import { traceWord } from '../../packages/formats/src/traces/words.ts';

const placed = (sourceX, sourceY, receiverX, receiverY) =>
  [sourceX, sourceY, receiverX, receiverY].map((value, at) => [73 + 4 * at, 'i32', value]);

const surveys = [
  (trace) => placed(100 + 25 * trace, 7, 100 + 25 * trace, 7),
  (trace) => {
    const [x, y] = [trace % 4, trace >> 2];
    const [east, north] = [500 + 20 * x - 15 * y, 900 + 15 * x + 20 * y];
    return [...placed(east, north, east, north), [189, 'i32', y + 1], [193, 'i32', x + 1]];
  },
  (trace) => placed(50 + 25 * (trace % 4), 50 + 25 * (trace >> 2), 0, 0),
  (trace) => [
    ...placed(100 + 50 * (trace >> 2), 7, 150 + 50 * (trace >> 2) + 25 * (trace % 4), 7),
    [9, 'i32', 1 + (trace >> 2)],
    [37, 'i32', 50 + 25 * (trace % 4)],
  ],
];

function traceSeed(bytes: Buffer, start: number, traces: number) {
  const length = (bytes.length - start) / traces;
  const inTrace = Object.values(traceWord).concat(
    length > 480 ? [257, 273, 337, 345, 353, 369] : [],
  );
  const words = [0, 0, 1, 5, traces - 1].flatMap((trace) =>
    inTrace.map((byte) => start + trace * length + byte - 1),
  );
  const inFile = start > 0 ? Object.values(fileWord).map((byte) => byte - 1) : [];
  return { bytes, words: [...words, ...inFile, ...inFile] };
}

export const segy = [
  ...surveys.map((words) => traceSeed(segyBytes({ traces: 12, words }), 3600, 12)),
  traceSeed(
    segyBytes({
      traces: 12,
      words: surveys[3],
      revision: 2,
      headerBytes: 480,
      binary: [[3507, 'i32', 1]],
    }),
    3600,
    12,
  ),
];
export const su = surveys.map((words, at) =>
  traceSeed(suBytes({ traces: 12, words, little: at % 2 === 0 }), 0, 12),
);

export async function written(
  name: string,
  table = numberedTable(axis('z', 4, 10), axis('x', 3, 25)),
) {
  const [pieces] = await findWriter(name)!.encode(table, name);
  return Buffer.concat([...pieces].map((piece) => Buffer.from(piece)));
}

export const shotTable = gridTable(
  {
    title: 'Shots',
    axes: [axis('t', 3, 0.004), axis('trace', 2, 1)],
    columns: [{ name: 'amplitude', unit: '' }],
    shots: [
      {
        label: 1,
        source: { x: 0, y: 0, depth: 5 },
        receivers: { x: [10, 20], y: [0, 0], depth: [5, 5] },
      },
    ],
  },
  [Float32Array.of(1, 2, 3, 4, 5, 6)],
);

const frameHead = Buffer.from('04224d186040c0', 'hex');

/** An LZ4 frame of one block, which copies a buffer's first 8 bytes where they fill all of it. */
function packRepeats(bytes: Uint8Array): Uint8Array {
  const repeats = bytes.length >= 40 && bytes.every((byte, at) => byte === bytes[at % 8]);
  const rest = bytes.length - 8 - 5 - 19;
  const block = repeats
    ? [0x8f, ...bytes.subarray(0, 8), 8, 0, ...Array(Math.floor(rest / 255)).fill(255)].concat([
        rest % 255,
        0x50,
        ...bytes.subarray(-5),
      ])
    : bytes;
  const size = Buffer.alloc(4);
  size.writeUInt32LE(block.length + (repeats ? 0 : 2 ** 31));
  return Buffer.concat([frameHead, size, Buffer.from(block), Buffer.alloc(4)]);
}

export function hydrophonesInArrow(form: 'file' | 'stream', packed: boolean = false): Buffer {
  const each = (value) => Array.from({ length: 12 }, (_, row) => value(row));
  const table = new arrow.Table({
    frequency: arrow.makeVector(Float64Array.from(each(() => 50))),
    range: arrow.vectorFromArray(
      each((row) => 1000 + (row >> 2)),
      new arrow.Dictionary(new arrow.Int32(), new arrow.Int8()),
    ),
    depth: arrow.makeVector(Int16Array.from(each((row) => 10 + (row % 4)))),
    re: arrow.makeVector(Float64Array.from(each(() => 0.25))),
    im: arrow.vectorFromArray(
      each((row) => (row === 3 ? null : row)),
      new arrow.Float32(),
    ),
    note: arrow.vectorFromArray(each((row) => ({ marks: [row] }))),
  });
  if (!packed) return Buffer.from(arrow.tableToIPC(table, form));
  const lz4 = arrow.CompressionType.LZ4_FRAME;
  arrow.compressionRegistry.set(lz4, { encode: packRepeats });
  const plain = table.select(['frequency', 'depth', 're', 'im']);
  const ranges = new arrow.Table({
    range: arrow.makeVector(Int32Array.from(each((row) => 1000 + row))),
  });
  const bytes = Buffer.from(arrow.tableToIPC(plain.assign(ranges), form, lz4));
  // The format puts a buffer's unpacked length before it, where this library writes the packed one.
  for (let at = 0; (at = bytes.indexOf(frameHead, at + 1)) > 0;)
    bytes.writeUInt32LE(8 * 12, at - 8);
  return bytes;
}

const seabed = `dimensions: lat = UNLIMITED; lon = 3;
  variables: double lat(lat); lat:units = "degrees_north"; float lon(lon); short elevation(lat, lon);
    elevation:scale_factor = 0.5; elevation:add_offset = -5.; elevation:_FillValue = 99s;
    elevation:valid_range = -900s, 900s; :title = "Bank";
  data: lat = 0, 1, 2; lon = 0, 1, 2; elevation = -10, -20, -30, -40, -50, -60, -70, -80, 99;`;
const oldSeabed = `dimensions: side = 2; xysize = 6;
  variables: double x_range(side), y_range(side), spacing(side); int dimension(side); float z(xysize);
    x_range:units = "m";
  data: x_range = 0, 200; y_range = 0, 100; spacing = 100, 100; dimension = 3, 2; z = -1, -2, -3, -4, -5, -6;`;
const ocean = `dimensions: depth = 2; y = 2; x = 2;
  variables: float depth(depth), y(y), x(x), temperature(depth, y, x), salinity(depth, y, x);
    depth:positive = "down"; x:units = "km"; y:units = "km"; temperature:units = "degC";
  data: depth = 0, 100; y = 0, 1; x = 0, 1; temperature = 9, 9, 9, 9, 8, 8, 8, _;
    salinity = 35, 35, 35, 35, 35, 35, 35, 35;`;

export function netcdf(folder: string): Record<string, Buffer[]> {
  const made = (cdl, kind) => readFileSync(ncgen(folder, 'seed.nc', cdl, kind));
  return {
    seabeds: [made(seabed, 'classic'), made(seabed, 'cdf5'), made(oldSeabed, 'classic')],
    oceans: [made(ocean, 'classic')],
  };
}
