import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runZeroOffsetMadagascar } from './madagascar.ts';
import { peakMemory, runOurs } from './programs.ts';
import { medians } from './rounds.ts';
import { printHead, printRow } from './markdown.ts';

/** Each with a boundary that adds no cells, where it takes one, so that the plane is as stated. */
const schemes = [
  { propagator: 'split-step-fourier', boundary: 'periodic', added: 0 },
  { propagator: 'chebyshev-fourier', boundary: 'periodic', added: 0 },
  { propagator: 'generalized-screen', boundary: 'periodic', added: 0 },
  { propagator: 'pspi', boundary: 'periodic', added: 0 },
  { propagator: 'fourier-fd', boundary: { use: 'sponge', cells: 1 }, added: 2 },
  { propagator: 'implicit-fd', boundary: 'dirichlet', added: 0 },
  { propagator: 'multiway-fd', boundary: 'dirichlet', added: 0 },
];

interface Cube {
  readonly side: number;
  readonly depths: number;
  readonly frequencies: number;
}

/** Speeds run from 2000 to 4000 m/s across every slab. The wavelet's band ends at 24 Hz. */
function writeCube(folder: string, { side, depths, frequencies }: Cube, stages: object): string {
  const axes = [depths, side, side].map((count, axis) => ({ name: 'zyx'[axis], count, step: 10 }));
  const gradient = { x: 120 / side, y: 80 / side };
  const pipeline = {
    environment: { use: 'layered-model', axes, speed: { value: 2000, gradient } },
    starter: {
      use: 'impulse',
      position: [5 * side, 5 * side],
      time: 0.2,
      wavelet: { ricker: 8 },
      period: frequencies / 24,
    },
    imager: 'exploding-reflector',
    output: 'image.npy',
    ...stages,
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'pipeline.json'), JSON.stringify(pipeline));
  return join(folder, 'pipeline.json');
}

/** Zhang's salt-size job: 250 × 250 × 210 nodes and 120 frequencies, from a SEG-Y cube. */
function writeSaltJob(command: string, folder: string): string {
  const axes = [
    { name: 'z', count: 210, step: 20 },
    { name: 'y', count: 250, step: 40 },
    { name: 'x', count: 250, step: 40 },
  ];
  const outlines = [
    [700, 400],
    [1500, 2200],
    [2600, 900],
  ].map(([depth, radius]) => ({ depth, radius, centre: [5000, 5000] }));
  const model = {
    environment: {
      use: 'layered-model',
      axes,
      speed: { value: 1500, gradient: { z: 0.5 } },
      bodies: [{ speed: 4480, outlines }],
    },
    starter: {
      use: 'reflectivity',
      wavelet: { ricker: 10 },
      samples: 500,
      sampleInterval: 0.008,
      period: 4,
    },
    propagator: 'split-step-fourier',
    boundary: { use: 'sponge', cells: 15 },
    imager: 'zero-offset-modelling',
    output: 'section.sgy',
  };
  const migration = {
    extends: 'model.json',
    starter: { use: 'zero-offset-section', file: 'section.sgy', band: [0, 30], period: 4 },
    propagator: 'chebyshev-fourier',
    imager: 'exploding-reflector',
    output: 'image.sgy',
  };
  mkdirSync(folder);
  writeFileSync(join(folder, 'model.json'), JSON.stringify(model));
  writeFileSync(join(folder, 'migrate.json'), JSON.stringify(migration));
  runOurs(command, join(folder, 'model.json'), []);
  return join(folder, 'migrate.json');
}

export function benchmark(command: string, scratch: string, rounds: number): void {
  const perPoint = (cube: Cube, stages: object): number => {
    const { timings, plan } = runOurs(command, writeCube(scratch, cube, stages), [
      '--workers',
      '1',
    ]).record;
    return (1e9 * timings.march) / (cube.side ** 2 * cube.depths * plan.frequencies!.count);
  };
  console.log(`Medians of ${rounds} runs.\n`);

  const small = { side: 128, depths: 64, frequencies: 48 };
  printHead('128 × 128 × 64, ns per point', '', 'paraxial', 'sfzomig3', 'ratio');
  const [wrapped, absorbed, theirs] = medians(rounds, () => [
    perPoint(small, { propagator: 'split-step-fourier', boundary: 'periodic' }),
    perPoint(small, { propagator: 'split-step-fourier' }),
    runZeroOffsetMadagascar(scratch, small),
  ]);
  printRow('split-step, periodic like the peer', wrapped, theirs, theirs / wrapped);
  printRow('split-step, with the default sponge', absorbed, theirs, theirs / absorbed);

  printHead('ns per point, one thread', '', '128 × 128', '1024 × 1024', 'ratio');
  for (const { added, ...stages } of schemes) {
    const [near, far] = medians(rounds, () => [
      perPoint({ ...small, side: 128 - added }, stages),
      perPoint({ side: 1024 - added, depths: 16, frequencies: 16 }, stages),
    ]);
    printRow(stages.propagator, near, far, far / near);
  }

  const salt = writeSaltJob(command, join(scratch, 'salt'));
  const { seconds, record } = runOurs(command, salt, []);
  printHead('250 × 250 × 210, all cores', '', 'frequencies', 'seconds', 'peak MB');
  const peak = (peakMemory(command, salt) / 1e6).toFixed(0);
  printRow('chebyshev-fourier', String(record.plan.frequencies!.count), seconds, peak);
}
