import { mkdirSync, readdirSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolders, writeSu } from './support/files.ts';
import { paraxial } from './support/product.ts';
import { smallPipeline, smallSpeeds, smallTraces, writeSmallSurvey } from './support/survey.ts';

const newFolder = scratchFolders();

const edit = (from, to) => (folder) =>
  writeFileSync(join(folder, 'pipeline.yaml'), smallPipeline.replace(from, to));
const speeds = (change) => (folder) =>
  writeFileSync(join(folder, 'velocity.f32'), change(smallSpeeds()));
const traces = (change, timing) => (folder) =>
  writeSu(join(folder, 'section.su'), smallTraces().map(change), timing);
const set = (...settings) => settings.flatMap((setting) => ['--set', setting]);

const withModule = (exported) => (folder) => {
  writeFileSync(join(folder, 'mine.mjs'), `export default ${exported};`);
  edit('imager:', 'plugins: ./mine.mjs\nimager:')(folder);
};

/** What is wrong, the change to the files or the flags that make it so, and what must be said. */
const faults = [
  [
    'a cut-off section',
    (folder) => truncateSync(join(folder, 'section.su'), 100_000),
    /section\.su.*cut/s,
  ],
  [
    'a missing section',
    edit('section.su', 'nowhere.su'),
    /starter.*nowhere\.su does not exist.*relative to the pipeline/,
  ],
  [
    'a velocity of the wrong size',
    speeds((values) => values.subarray(64)),
    /velocity\.f32.*9,?984 bytes.*10,?240/s,
  ],
  ['a velocity in km/s', speeds((values) => values.map((speed) => speed / 1000)), /km\/s/],
  ['a zero speed', speeds((values) => values.with(70, 0)), /velocity\.f32.*z = 10.*x = 60/s],
  ['a NaN speed', speeds((values) => values.with(70, NaN)), /velocity\.f32.*NaN/s],
  [
    'a transposed velocity',
    set('environment.axes.0.name=x', 'environment.axes.1.name=z'),
    /section\.su.*0 to 630 m.*0 to 390 m.*order of the model's axes/,
  ],
  [
    'no sample interval',
    traces((trace) => trace, { stated: 0 }),
    /section\.su.*no sample interval.*starter\.sampleInterval/,
  ],
  [
    'a sample interval in ms',
    set('starter.sampleInterval=4'),
    /starter\.sampleInterval: 4 will not do.*seconds/,
  ],
  ['no positions', traces(({ at }) => ({ at })), /section\.su.*no positions.*starter\.spacing/],
  [
    'gathers',
    traces((trace, index) => ({ ...trace, x: 10 * (index >> 1) })),
    /traces 1 and 2: both lie at x = 0 m.*Stack/,
  ],
  [
    'a line that is not tied to the model',
    traces((trace) => ({ ...trace, y: trace.x })),
    /bearing of 45°.*starter\.origin/,
  ],
  [
    'a NaN sample',
    traces((trace, index) =>
      index === 5 ? { ...trace, at: (time) => (time === 0.008 ? NaN : 0) } : trace,
    ),
    /trace 6, sample 3: the value is NaN/,
  ],
  ['an empty section', traces((trace) => ({ ...trace, at: () => 0 })), /every live trace is zero/],
  [
    'a misspelt stage',
    edit('propagator:', 'propogator:'),
    /pipeline\.yaml, line 12.*Did you mean "propagator"/,
  ],
  ['a misspelt option', edit('band:', 'bands:'), /line 11: starter\.bands.*Did you mean "band"/],
  [
    'a misspelt nested option',
    edit('count: 64', 'cuont: 64'),
    /line 7: environment\.axes\[1\]\.cuont.*Did you mean "count"/,
  ],
  [
    'a misspelt plugin',
    edit('implicit-fd', 'implicit_fd'),
    /line 12: propagator.*Did you mean "implicit-fd"/,
  ],
  [
    'a plugin of another kind',
    set('propagator=pml'),
    /--set propagator=pml.*plugin for "boundary"/,
  ],
  [
    'a missing stage',
    edit('imager: exploding-reflector\n', ''),
    /imager: the pipeline lacks this stage.*exploding-reflector/,
  ],
  [
    'a missing option',
    edit('  file: section.su\n', ''),
    /line 8: starter\.file: zero-offset-section needs this option/,
  ],
  [
    'an angle with no equation',
    edit('angle: 65', 'angle: 70'),
    /line 12: propagator\.angle: 70 will not do.*65 \| 80/,
  ],
  ['a decimal comma', edit('step: 10 }', 'step: 12,5 }'), /line 6.*decimal point/],
  ['a reversed band', set('starter.band=[30, 2]'), /starter\.band.*rising order/],
  [
    'a band above the Nyquist frequency',
    set('starter.band=[200, 300]'),
    /Nyquist frequency of section\.su, 100 Hz/,
  ],
  ['a tab', edit('  band', '\tband'), /line 11: this is not valid YAML/],
  [
    'a key given twice',
    edit('imager:', 'Output: a.npy\nimager:'),
    /line 15: "output" is given twice/,
  ],
  ['a later format', edit('imager:', 'version: 2\nimager:'), /line 13.*version is 2.*upgrade/],
  [
    'a pipeline that extends itself',
    edit('imager:', 'extends: pipeline.yaml\nimager:'),
    /line 13.*does not extend this one/,
  ],
  [
    'a scheme that would drop the physics',
    set('propagator=phase-shift'),
    /varies sideways.*split-step-fourier, implicit-fd, split-step-pade, pspi, /,
  ],
  [
    'a boundary that the scheme cannot take',
    set('propagator=split-step-fourier', 'boundary=pml'),
    /--set boundary=pml.*periodic or sponge, or the propagator implicit-fd/,
  ],
  [
    'one periodic side',
    set('propagator=split-step-fourier', 'boundary.left=periodic'),
    /boundary\.left.*both left and right/,
  ],
  ['a side that is not there', set('boundary.top=dirichlet'), /boundary\.top.*left and right/],
  [
    'an imager that cannot follow the starter',
    set('imager=zero-offset-modelling'),
    /exploding-reflector or snapshot, or the starter reflectivity/,
  ],
  [
    'a source outside the model',
    set('starter={ use: point-source, position: 700, frequency: 30 }'),
    /starter\.position: 700 m lies outside.*0 to 630 m/,
  ],
  ['an optimizer that is not installed', set('optimizer=genetic'), /no optimizer "genetic"/],
  [
    'a plugin module that is not there',
    set('plugins=[./scheme.js]'),
    /plugins\[0\].*scheme\.js.*did not load/,
  ],
  ['an unknown output format', set('output=image.pgn'), /image\.pgn.*Did you mean ".png"/],
  ['no output', set('output=[]'), /names no file to write/],
  ['an output over an input', set('output=section.su'), /section\.su would overwrite an input/],
  [
    'an output over an input by another name',
    (folder) => symlinkSync('section.su', join(folder, 'image.npy')),
    /image\.npy would overwrite an input/,
  ],
  [
    'an output that is a folder',
    (folder) => mkdirSync(join(folder, 'image.npy')),
    /image\.npy is there already, and is not a file/,
  ],
  [
    'an output folder that is a file',
    ['--out', 'section.su/results'],
    /section\.su is not a folder/,
  ],
  ['a setting with no value', set('propagator'), /not key=value/],
  ['a number in quotes', set('propagator.angle="65"'), /without quotes/],
  [
    'a wavelet in the wrong unit',
    set('starter={ use: impulse, position: 0, time: 1, wavelet: { ricker: 2e7 } }'),
    /frequencies lie below.*in Hz/,
  ],
  [
    'a sample interval of milliseconds in the header',
    traces((trace) => trace, { stated: 4e-6 }),
    /record ends at 0\.001 s.*starter\.sampleInterval/,
  ],
  [
    'a snapshot after the period',
    set('imager={ use: snapshot, time: 2 }'),
    /imager\.time: 2 s lies outside 0 to 2 s/,
  ],
  ['a list with no brackets', set('starter.band=1,30'), /in brackets: \[1,30\]/],
  [
    'one stray position',
    traces((trace, index) => (index === 8 ? { ...trace, x: -5000 } : trace)),
    /section\.su, trace 9: it lies outside the model, as 1 of/,
  ],
  [
    'a module with no plugin',
    withModule('{}'),
    /line 13: plugins\[0\].*mine\.mjs" offers no plugin/,
  ],
  [
    'a plugin of another API',
    withModule('{ apiVersion: 9 }'),
    /mine\.mjs" is for plugin API 9, not 1/,
  ],
  [
    'a plugin whose name is taken',
    withModule(
      "{ apiVersion: 1, kind: 'boundary', name: 'pml', options: {}, traits() {}, create() {} }",
    ),
    /"pml", which is taken/,
  ],
  ['no workers', ['--workers', '0'], /--workers.*whole number/],
  [
    'too little memory',
    ['--memory', '10M'],
    /--memory: the job needs about \d+M, and may have 10M/,
  ],
];

it.concurrent.each(faults)(
  '%s exits with 2, says where and what to do, and writes nothing',
  async (_, fault, message) => {
    const folder = newFolder();
    writeSmallSurvey(folder);
    if (!Array.isArray(fault)) fault(folder);
    const before = readdirSync(folder);
    const flags = Array.isArray(fault) ? fault : [];
    const { status, stdout, stderr } = await paraxial(['run', 'pipeline.yaml', ...flags], {
      cwd: folder,
    });
    expect(stderr).toMatch(message);
    expect(stderr).toMatch(/^error: [^\n]*\n$/);
    expect({ status, stdout, files: readdirSync(folder) }).toEqual({
      status: 2,
      stdout: '',
      files: before,
    });
  },
);
