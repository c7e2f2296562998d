import {
  axesForShots,
  definePlugin,
  indexShots,
  InputError,
  Layering,
  openTraces,
  readShot,
  type Medium,
  type Starter,
  type TimeField,
  type TraceFile,
} from 'paraxial/plugin';
import { raysPerUnit } from './fan.ts';
import { layOut } from './layout.ts';
import { planeWaveOptions } from './options.ts';
import { sectionWriter } from './sections.ts';

function requireLayers(medium: Medium): void {
  const cure = 'Use the starter shot-gathers, which takes any model.';
  if (axesForShots(medium).length > 1) {
    throw new InputError({
      problem: 'plane waves are migrated in 2-D alone, and the model is a cube',
      cure,
    });
  }
  if (!medium.physics.includes('lateral-variation')) return;
  throw new InputError({
    problem: 'a plane wave does not stay plane in a speed that varies sideways',
    cure,
  });
}

/** That of all the unit's plane waves together, which none of them exceeds. */
function normOf({ values: { numbers } }: TimeField): number {
  let energy = 0;
  for (let at = 0; at < numbers.length; at++) energy += numbers[at] * numbers[at];
  return Math.sqrt(energy);
}

export default definePlugin({
  kind: 'starter',
  name: 'plane-waves',
  summary:
    'A line of shots, slant-stacked into the records of plane waves, for migration in the time domain.',
  details: `Pair it with the propagator slanted-frame and the imager plane-wave-sum. The shots are delayed in proportion
to their positions and summed, each weighted by the length of line that it stands for. They are read one
at a time, so the file may be larger than memory. Receivers may lie between nodes, and recording delays and
source depths are honoured. The receivers may lie at any one depth, to within a quarter of the shortest
wavelength. The model must be a section whose speed changes with depth alone. Speeds are not halved.`,
  options: planeWaveOptions,
  direction: 'forward',
  waves: 'plane waves',
  domain: 'time',
  needs: ['host', 'medium'],
  create(options, { host, medium }): Starter<TimeField> {
    requireLayers(medium);
    let file: TraceFile | undefined;
    const traces = (): TraceFile => (file ??= openTraces(host.input(options.file), options));
    const index = host.once('index', () => indexShots(traces(), options, medium, host));
    for (const warning of index.warnings) host.warn(warning);
    const read = (shot: number): Float32Array =>
      readShot(traces(), index, index.shots[shot], options);
    const layering = new Layering(medium);
    const layout = host.once('layout', () =>
      layOut(options, { host, medium, layering, index, read }),
    );
    const { rayParameters, lateral, time, band } = layout;
    // The stack is complex and a little wider than the line. A shot's spectra are held twice.
    const most = index.shots.reduce((soFar, shot) => Math.max(soFar, shot.traces.length), 0);
    const stack = 10 * raysPerUnit * lateral.count * band.frequencies.length;
    const shot = most * (4 * index.samples + 16 * band.frequencies.length);
    host.reserve(stack + shot, 'thread', 'a shot and its slant stack');
    const derivative = options.spreading === 'line' ? 1 : 1 / 2;
    const writeSections = sectionWriter({ index, layout, layering, derivative, read });
    return {
      survey: {
        grid: { march: medium.grid.march, lateral: [lateral] },
        spacedBy: 'the environment',
        mapFrame: index.mapFrame,
        domain: 'time',
        transient: { time, highestFrequency: band.frequencies.at(-1)! },
        components: ['pressure'],
        speedFactor: 1,
        timeReversed: false,
        units: Array.from({ length: Math.ceil(rayParameters.length / raysPerUnit) }, (_, unit) => ({
          index: unit,
          frequencies: [],
          rayParameters: rayParameters.slice(unit * raysPerUnit, (unit + 1) * raysPerUnit),
        })),
      },
      // The stack has the field's own lanes, so it is made in place and never as a table.
      sources:
        (field) =>
        ({ level }) => {
          if (level > 0) return 0;
          writeSections(field);
          return normOf(field);
        },
    };
  },
});
