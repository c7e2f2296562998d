import { join } from 'node:path';
import { streamShare } from './overhead.ts';
import { findSeismicUnix, peakMemory, runOurs, runSeismicUnix } from './programs.ts';
import { medians } from './rounds.ts';
import { printHead, printRow } from './markdown.ts';
import { findSource, writeSection, type Section } from './sections.ts';

/** Each scheme, its counterpart, and the frequencies that the counterpart takes from 500 samples. */
const schemes = [
  { ours: 'split-step-fourier', theirs: 'sumigsplit', frequencies: 253 },
  { ours: '{ use: implicit-fd, angle: 65 }', theirs: 'sumigfd dip=65', frequencies: 252 },
  { ours: '{ use: implicit-fd, angle: 80 }', theirs: 'sumigfd dip=80', frequencies: 252 },
  { ours: 'fourier-fd', theirs: 'sumigffd', frequencies: 252 },
  { ours: 'pspi', theirs: 'sumigpspi', frequencies: 253 },
];

/** Those with no counterpart are set beside our own split-step. */
const others = [
  'chebyshev-fourier',
  '{ use: chebyshev-fourier, order: 4 }',
  '{ use: chebyshev-fourier, form: linear }',
  'generalized-screen',
  'multiway-fd',
  '{ use: multiway-fd, angle: 60 }',
  '{ use: multiway-fd, lateral: modified-6 }',
];

export async function benchmark(command: string, scratch: string, rounds: number): Promise<void> {
  const source = findSource();
  const narrow = writeSection(source, 1, join(scratch, 'narrow'));
  const wide = writeSection(source, 10, join(scratch, 'wide'));
  const peer = findSeismicUnix();
  const theirs = (program: string, section: Section): number =>
    peer ? runSeismicUnix(peer, program, section) : NaN;

  console.log(`Medians of ${rounds} runs on ${source.name}.`);
  if (!peer)
    console.log(
      'Seismic Unix was not found, so these are our figures alone. Set PARAXIAL_SEISMIC_UNIX to its bin folder.',
    );

  // Seismic Unix always runs to the Nyquist frequency, so here we do too.
  const perPoint = (propagator: string): number => {
    const settings = ['--set', `propagator=${propagator}`, '--set', 'starter.band=[0, 62.5]'];
    const { timings, plan } = runOurs(command, narrow.pipeline, [
      '--workers',
      '1',
      ...settings,
    ]).record;
    return (1e9 * timings.march) / plan.frequencies!.count / narrow.nodes;
  };
  printHead('ns per point, one thread', '', 'paraxial', 'Seismic Unix', 'ratio');
  for (const scheme of schemes) {
    const [our, their] = medians(rounds, () => [
      perPoint(scheme.ours),
      (1e9 * theirs(scheme.theirs, narrow)) / scheme.frequencies / narrow.nodes,
    ]);
    printRow(scheme.ours, our, their, their / our);
  }

  printHead('ns per point, one thread', '', 'paraxial', 'split-step', 'ratio');
  for (const propagator of others) {
    const [own, base] = medians(rounds, () => [propagator, 'split-step-fourier'].map(perPoint));
    printRow(propagator, own, base, own / base);
  }

  printHead('Whole command, 80°, seconds', '', 'paraxial', 'Seismic Unix', 'ratio', 'our peak MB');
  for (const [label, section] of [
    ['720 traces', narrow],
    ['7200 traces', wide],
  ] as const) {
    const [our, their] = medians(rounds, () => [
      runOurs(command, section.pipeline, []).seconds,
      theirs('sumigfd dip=80', section),
    ]);
    printRow(
      label,
      our,
      their,
      their / our,
      (peakMemory(command, section.pipeline) / 1e6).toFixed(0),
    );
  }

  printHead('7200 traces, seconds', '', 'one worker', 'two workers', 'ratio');
  // The longer job shows how much of the shortfall from 2 is the fixed cost of starting.
  for (const [label, period] of [
    ['', 'null'],
    [', traces padded to 40 s', '40'],
  ]) {
    const [marchOne, wholeOne, marchTwo, wholeTwo] = medians(rounds, () =>
      ['1', '2'].flatMap((workers) => {
        const { seconds, record } = runOurs(command, wide.pipeline, [
          '--workers',
          workers,
          '--set',
          `starter.period=${period}`,
        ]);
        return [record.timings.march, seconds];
      }),
    );
    printRow(`march${label}`, marchOne, marchTwo, marchOne / marchTwo);
    printRow(`command${label}`, wholeOne, wholeTwo, wholeOne / wholeTwo);
  }

  printHead('Streams and tables, % of the march', '', '720 traces', '7200 traces');
  for (const { ours } of schemes.slice(0, 3)) {
    const settings = [`propagator=${ours}`];
    printRow(
      ours,
      100 * (await streamShare(narrow, settings)),
      100 * (await streamShare(wide, settings)),
    );
  }
}
