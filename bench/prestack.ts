import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { peakMemory, runOurs, timed } from './programs.ts';
import { medians } from './rounds.ts';
import { printHead, printRow } from './markdown.ts';

/** The size of the reference case: eight shots over three plane reflectors. */
const shape = { depths: 150, positions: 240, step: 10, shots: 8, receivers: 101, samples: 501 };
const traceBytes = 240 + 4 * shape.samples;

/** sumigpreffd pads the traces to 504 samples, and so has 96 frequencies from 3 to 50 Hz. */
const peer = {
  frequencies: 96,
  words: 'nxo=240 nxshot=8 nz=150 dx=10 dz=10 fmax=20 f1=3 f2=6 f3=40 f4=50 vfile=speeds.f32',
};

/** The cost does not depend on the samples, so without the reference data any will do. */
function readTraces(): Buffer {
  const folder = process.env.PARAXIAL_REFERENCE_DATA;
  if (folder) return readFileSync(join(folder, 'cases/prestack/shots.su'));
  const traces = Buffer.alloc(shape.shots * shape.receivers * traceBytes);
  for (let at = 0; at < traces.length; at += 4) traces.writeFloatLE(Math.sin(at * at), at);
  return traces;
}

/** Writes the case with `copies` of each shot. A copy's source is a little deeper, which makes it another shot. */
function writeSurvey(original: Buffer, copies: number, folder: string): string {
  const { depths, positions, step, shots, receivers, samples } = shape;
  const traces = Buffer.concat(Array.from({ length: copies }, () => original));
  for (let trace = 0; trace < copies * shots * receivers; trace++) {
    const [start, shot] = [trace * traceBytes, Math.floor(trace / receivers)];
    const [source, offset] = [500 + 190 * (shot % shots), step * (trace % receivers) - 500];
    traces.fill(0, start, start + 240);
    const words = {
      8: shot + 1,
      36: offset,
      48: Math.floor(shot / shots),
      72: source,
      80: source + offset,
    };
    for (const [byte, value] of Object.entries(words))
      traces.writeInt32LE(value, start + Number(byte));
    traces.writeInt16LE(-100, start + 68);
    traces.writeUInt16LE(samples, start + 114);
    traces.writeUInt16LE(4000, start + 116);
  }
  const speeds = Float32Array.from(
    { length: depths * positions },
    (_, at) => 1500 + step * (0.2 * (at % positions) + 0.6 * Math.floor(at / positions)),
  );
  const axes = [
    { name: 'z', count: depths, step },
    { name: 'x', count: positions, step },
  ];
  const pipeline = {
    environment: { use: 'velocity-model', file: 'speeds.f32', axes },
    starter: { use: 'shot-gathers', file: 'shots.su', wavelet: { ricker: 20 }, band: [3, 50] },
    propagator: 'fourier-fd',
    imager: 'cross-correlation',
    output: 'image.npy',
  };
  mkdirSync(folder);
  writeFileSync(join(folder, 'shots.su'), traces);
  writeFileSync(join(folder, 'speeds.f32'), speeds);
  writeFileSync(join(folder, 'pipeline.json'), JSON.stringify(pipeline));
  return join(folder, 'pipeline.json');
}

/** Seconds for a whole run, or NaN without the program. */
function runPeer(cwd: string): number {
  const program = join(process.env.PARAXIAL_SEISMIC_UNIX ?? '', 'sumigpreffd');
  if (!process.env.PARAXIAL_SEISMIC_UNIX) return NaN;
  if (!existsSync(program)) throw new Error(`There is no ${program}.`);
  const files = [openSync(join(cwd, 'shots.su'), 'r'), openSync(join(cwd, 'image.su'), 'w')];
  try {
    return timed(program, peer.words.split(' '), { cwd, stdio: [...files, 'pipe'] }).seconds;
  } finally {
    files.forEach((file) => closeSync(file));
  }
}

export function benchmark(command: string, scratch: string, rounds: number): void {
  const traces = readTraces();
  const [few, more, most] = [1, 10, 100].map((copies) =>
    writeSurvey(traces, copies, join(scratch, String(copies))),
  );
  const nodes = shape.depths * shape.positions;
  const alone = (pipeline: string, ...settings: string[]): ReturnType<typeof runOurs> =>
    runOurs(command, pipeline, [
      '--workers',
      '1',
      ...settings.flatMap((setting) => ['--set', setting]),
    ]);
  const perPoint = (pipeline: string, ...settings: string[]): number => {
    const { timings, plan } = alone(pipeline, ...settings).record;
    return (1e9 * timings.march) / plan.frequencies!.count / plan.shots!.count / nodes;
  };

  console.log(`Medians of ${rounds} runs on ${shape.shots} shots, unless a row says otherwise.\n`);
  printHead('ns per point, one thread', '', 'paraxial', 'sumigpreffd', 'ratio');
  for (const [label, pipeline, propagator] of [
    ['fourier-fd', few, 'fourier-fd'],
    ['fourier-fd, ours on 80 shots', more, 'fourier-fd'],
    ['implicit-fd, 80°', few, '{ use: implicit-fd, angle: 80 }'],
    ['pspi', few, 'pspi'],
  ]) {
    const [our, their] = medians(rounds, () => [
      perPoint(pipeline, `propagator=${propagator}`),
      (1e9 * runPeer(join(few, '..'))) / peer.frequencies / shape.shots / nodes,
    ]);
    printRow(label, our, their, their / our);
  }

  printHead('Seconds of march, one thread', '', 'this', 'migration', 'ratio');
  for (const [label, share, ...settings] of [
    ['angle gathers', 1, 'imager=angle-gathers'],
    ['deconvolution', 1, 'imager=deconvolution'],
    ['least squares, for each of 10 iterations', 10, 'optimizer=conjugate-gradient'],
  ] as const) {
    const [own, base] = medians(rounds, () => [
      alone(few, ...settings).record.timings.march / share,
      alone(few).record.timings.march,
    ]);
    printRow(label, own, base, own / base);
  }

  printHead('Whole command, all cores', '', 'seconds', 'growth', 'peak MB', 'growth');
  const surveys = [few, more, most];
  const figures = medians(Math.min(rounds, 3), () =>
    surveys.flatMap((pipeline) => {
      const started = performance.now();
      const bytes = peakMemory(command, pipeline);
      return [(performance.now() - started) / 1000, bytes / 1e6];
    }),
  );
  surveys.forEach((_, at) => {
    const [seconds, megabytes] = figures.slice(2 * at);
    printRow(
      `${shape.shots * 10 ** at} shots`,
      seconds,
      seconds / figures[2 * at - 2],
      megabytes,
      megabytes / figures[2 * at - 1],
    );
  });
}
