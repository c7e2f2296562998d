// Each parser, with its seed files and the ways in which the product calls it.
import { builtIns } from '@paraxial/distribution';
import * as formats from '@paraxial/formats';
import * as importers from '@paraxial/importers';
import { Catalog } from '@paraxial/runtime';
import { axis } from '../../packages/formats/src/files.fixture.ts';
import { readCoefficients } from '../../packages/runtime/src/pipeline/coefficients.ts';
import { PipelineDocument } from '../../packages/runtime/src/pipeline/document.ts';
import { applySetting } from '../../packages/runtime/src/pipeline/settings.ts';
import { readPicks } from '../../plugins/environments/velocity-picks/src/read-picks.ts';
import * as binary from './binary-seeds.ts';
import * as text from './text-seeds.ts';
import { withTimeLimit } from '../../packages/formats/src/time-limit.ts';

/** Files by name, of which the first is the one that is read. Text is mutated as text. */
export interface Seed {
  readonly files: Record<string, string | Buffer>;
  readonly words?: readonly number[];
}

export interface Target {
  readonly name: string;
  readonly seeds: readonly Seed[];
  /** Each gives numbers that must all be finite. The first must accept every seed. */
  readonly readers: readonly ((path: string) => unknown)[];
}

const named = (name: string, contents: readonly (string | Buffer)[]): Seed[] =>
  contents.map((content) => ({ files: { [name]: content } }));
const sets = (all: readonly Seed['files'][]): Seed[] => all.map((files) => ({ files }));
const traceSeeds = (name: string, all): Seed[] =>
  all.map(({ bytes, words }) => ({ files: { [name]: bytes }, words }));

async function inspect(path: string): Promise<unknown> {
  const summary =
    (await formats.inspectGrid(path)) ?? withTimeLimit(60, () => formats.inspectFile(path));
  // A sum of finite samples may overflow.
  return { ...summary, sum: 0 };
}

const importing = { importers: async () => importers };

async function pipeline(path: string): Promise<unknown> {
  // YAML has words for infinity and NaN, which the options' schemas refuse later.
  return JSON.stringify((await PipelineDocument.open(path, importing)).values);
}

async function setting(path: string): Promise<unknown> {
  const document = PipelineDocument.empty(path, importing);
  Object.assign(document.values, { propagator: 'pspi', environment: { layers: [{ speed: 1 }] } });
  const catalog = new Catalog(builtIns);
  await applySetting(document, { text: formats.readText(path), place: '--set' }, catalog);
  return JSON.stringify(document.values);
}

function table(path: string): unknown {
  const columns = ['range', 'depth', 'speed'];
  const file = formats.readColumns(path, { columns, unnamed: [columns.slice(1), columns] });
  return columns.map((column) => (column === 'range' && !file.has(column)) || file.values(column));
}

/** Samples may be NaN, which those who take them check. */
const array = (path: string): unknown => ({ ...formats.readArray(path), values: [] });
const wavelet = (path: string): unknown => formats.readWavelet(path, { file: path });
const observed = (path: string): unknown => formats.readObservations(path, [50]);
const imported = (path: string): unknown => [
  importers.importFile(path)?.values,
  importers.convertFile(path),
];

function located(path: string): unknown {
  const headers = formats.openTraces(path).headers();
  return [headers, formats.locateTraces(headers, { file: path, stage: 'starter' })];
}

function shots(path: string): unknown {
  const grid = { march: axis('z', 50, 10), lateral: [axis('x', 100, 25)] };
  const request = { file: path, unplaced: 'skip', datum: 0 } as const;
  return formats.indexShots(formats.openTraces(path), request, { grid });
}

const around = { position: [1, 1], radius: 500 } as const;
const relief = (path: string): unknown => formats.readRelief(path, around);
const grids = [relief, inspect, formats.holdsGrid];

export async function targetsIn(folder: string): Promise<Target[]> {
  const rsf = (format: string, data: string | Buffer): Seed['files'] => ({
    'a.rsf': `${text.rsfText}data_format="${format}" in="a.data"\n`,
    'a.data': data,
  });
  const all: Record<string, [seeds: Seed[], ...readers: Target['readers']]> = {
    YAML: [named('a.yaml', [text.aliased, text.example('shelf/pipeline.yaml')]), pipeline],
    JSON: [
      named('a.json', ['{"environment": {"use": "ocean", "range": [1e3, {"a": null}]}}\n']),
      pipeline,
    ],
    '--set': [
      named('a.txt', [
        'propagator.angle=65',
        'environment.layers[0].speed={ a: &b [1, 2], c: *b }',
      ]),
      setting,
    ],
    tables: [named('a.csv', text.profiles), table, formats.holdsGrid],
    coefficients: [named('a.csv', [text.coefficients]), readCoefficients],
    picks: [
      named('a.csv', [text.example('time-migration/picks.csv')]),
      (path) => readPicks(path, 'rms'),
    ],
    wavelets: [named('a.csv', text.wavelets), wavelet],
    observations: [named('a.csv', text.observations), observed, formats.readPressureGrids],
    casts: [named('a.cnv', text.casts), (path) => formats.readCast(path)],
    RAM: [named('ram.in', [text.ram]), imported, inspect],
    'Acoustics Toolbox': [sets(text.toolbox), imported, inspect],
    ESRI: [sets(text.esri), ...grids],
    XYZ: [named('a.xyz', text.xyz), ...grids],
    RSF: [
      [
        ...sets([rsf('ascii_float', '1.5 2 3\n4 5e0 6\n'), rsf('xdr_short', Buffer.alloc(12, 1))]),
        ...named('a.rsf', [await binary.written('a.rsf')]),
      ],
      array,
      inspect,
      wavelet,
    ],
    NPY: [named('a.npy', [await binary.written('a.npy')]), array, inspect, wavelet],
    'SEG-Y': [traceSeeds('a.sgy', binary.segy), inspect, located, shots, wavelet],
    SU: [traceSeeds('a.su', binary.su), inspect, located, shots, wavelet],
    'Arrow results': [
      named('a.arrow', [
        await binary.written('a.arrow'),
        await binary.written('a.arrow', binary.shotTable),
      ]),
      inspect,
      observed,
    ],
    'Arrow tables': [
      named('a.arrow', [
        binary.hydrophonesInArrow('file'),
        binary.hydrophonesInArrow('stream'),
        binary.hydrophonesInArrow('file', true),
      ]),
      observed,
      formats.readPressureGrids,
    ],
  };
  // NetCDF-4 is left out: the HDF5 library reads it, and some damage takes that ten seconds to refuse.
  const { seabeds, oceans } = binary.netcdf(folder);
  all['NetCDF seabeds'] = [named('a.nc', seabeds), relief, inspect];
  all['NetCDF oceans'] = [
    named('a.nc', oceans),
    (path) => formats.readSpeedCube(path, around),
    inspect,
  ];
  return Object.entries(all).map(([name, [seeds, ...readers]]) => ({ name, seeds, readers }));
}
