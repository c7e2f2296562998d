import {
  furthestRange,
  InputError,
  shown,
  type Fan,
  type Floor,
  type Launch,
  type Layout,
  type Listener,
  type Passage,
  type Sides,
  type SourceSite,
  type Source,
  type Traversal,
  type Wall,
  type Waveguide,
  type WorkUnit,
} from '@paraxial/core';
import { Workspace } from '@paraxial/simd';
import { lastValueFrom } from 'rxjs';
import type { Job } from '../job/job.ts';
import type { Pairing } from '../job/pairing.ts';
import { boundaryOn, closureOf, type Stage, type StageSet } from '../job/stages.ts';
import { blamed, type Wiring } from '../job/wiring.ts';
import { listed } from '../pipeline/spelling.ts';
import { spanOf, type Outline } from '../summary.ts';
import { traverseEvenGrid } from './even-grid.ts';
import { soundings } from './soundings.ts';
import { durationWarnings, nearFieldWarnings, unusedGridWarnings } from './warnings.ts';

const seaSurface: Wall = { form: 'wall', coefficient: -1 };

/** What kernel memory can address, with room to spare. */
const mostUnitBytes = 3 * 2 ** 30;

export function blaming<Result>(stage: Stage, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw blamed(error, stage);
  }
}

export function inOnePlane(launch: Launch): Passage['launch'] {
  if (launch.form !== 'wave') return launch;
  throw new InputError({
    problem: 'this field varies with bearing, and the propagator marches each bearing alone',
    cure: 'Use a propagator that couples bearings, or a point source.',
  });
}

async function createFloor(
  stage: Stage<'boundary'>,
  waveguide: Waveguide,
  wiring: Wiring,
): Promise<{ floor: Floor; warnings: string[] }> {
  const [wall, open] = [closureOf(stage), waveguide.column(0, 1).halfspace !== undefined];
  const { name } = stage.plugin;
  if (!wall && !open) {
    throw new InputError({
      problem: `nothing is said of what lies below the last layer, and ${name} lets sound go there`,
      cure: 'Give a half-space, or close the waveguide with boundary.bottom set to neumann (rigid) or dirichlet.',
      option: ['environment'],
    });
  }
  const warning = `The wall ${name} stands at the top of the half-space, so no sound enters that.`;
  return {
    floor: wall ?? ((await wiring.scope().create(stage)) as Floor),
    warnings: wall && open ? [warning] : [],
  };
}

/** The stages of a job in a waveguide, once they are created. */
export interface GuidedSetting<Listening = Listener> {
  readonly stages: StageSet;
  readonly wiring: Wiring;
  readonly waveguide: Waveguide;
  readonly sides: Sides;
  readonly source: Source;
  readonly imager: Listening;
  readonly warnings: readonly string[];
}

export interface PlannedPassage {
  readonly passage: Passage;
  readonly traversal: Traversal;
}

export interface GuidedJob extends Job {
  readonly imager: Listener;
  plan(frequency: number, refinement: number): PlannedPassage;
}

export function siteOf({ starter }: StageSet): SourceSite {
  return { position: (starter.options as SourceSite).position };
}

/** Whether the job is one march in two dimensions for each frequency. */
export function isOnOnePlane(setting: GuidedSetting<Listener | Fan>): setting is GuidedSetting {
  const { imager, waveguide, stages } = setting;
  return !('tracks' in imager) && !waveguide.area && !stages.propagator.plugin.coupling;
}

/** Refuses arrays that listen for what the propagator does not give. */
export function requireQuantities({ plugin }: Stage<'propagator'>, { arrays }: Listener): void {
  const given = plugin.coupling?.quantities ?? ['pressure'];
  const missing = arrays
    .map(({ quantity = 'pressure' }) => quantity)
    .find((one) => !given.includes(one));
  if (missing === undefined) return;
  throw new InputError({
    problem: `this listens for ${missing}, and ${plugin.name} gives ${listed(given, 'and')}`,
    cure: 'Use an imager and a propagator that are both for fluids, or both for solids.',
    option: ['imager'],
  });
}

export function requireRoom(
  { bytes, depthNodes, across, rangeSteps }: Layout,
  frequency: number,
): void {
  if (bytes <= mostUnitBytes) return;
  const width = across ? ` by ${shown(across.nodes)} across,` : '';
  throw new InputError({
    problem: `${shown(frequency)} Hz needs ${shown(depthNodes)} depths${width} and ${shown(rangeSteps)} steps, which take ${Math.ceil(bytes / 2 ** 20)}M`,
    cure: 'Check that frequencies are in Hz and lengths in metres, or take a coarser grid.',
    option: ['propagator'],
  });
}

export async function openWaveguide(
  stages: StageSet,
  wiring: Wiring,
  pairing?: Pairing,
): Promise<GuidedSetting<Listener | Fan>> {
  wiring.offer({ site: siteOf(stages) });
  const waveguide = (await wiring.create(stages.environment)) as Waveguide;
  await pairing?.checkMedium({ physics: waveguide.physics });
  await pairing?.checkAxes(
    stages.propagator.plugin.coupling ? [{ name: 'x' }, { name: 'z' }] : [{ name: 'z' }],
  );
  const { top } = stages.sides;
  const { floor, warnings } = await createFloor(boundaryOn(stages, 'bottom'), waveguide, wiring);
  const sides = { surface: (top && closureOf(top)) ?? seaSurface, floor };
  wiring.offer({ waveguide, sides });
  const source = (await wiring.create(stages.starter)) as Source;
  wiring.offer({ source });
  const imager = (await wiring.create(stages.imager)) as Listener | Fan;
  return { stages, wiring, waveguide, sides, source, imager, warnings };
}

/** Each frequency is marched on a grid of its own, which must serve any `extremes` too. */
export function guidedJob(
  setting: GuidedSetting,
  {
    extremes,
    workspace = new Workspace('double'),
  }: { extremes?: readonly Waveguide[]; workspace?: Workspace } = {},
): GuidedJob {
  const { stages, wiring, waveguide, sides, source, imager } = setting;
  const [top, bottom, warnings] = [
    stages.sides.top,
    boundaryOn(stages, 'bottom'),
    [...setting.warnings],
  ];
  const { units } = source;
  const { arrays } = imager;
  const frequencies = spanOf(units, 'frequencies')!;
  const end = furthestRange(arrays);
  const { propagator } = stages;
  requireQuantities(propagator, imager);
  warnings.push(...nearFieldWarnings(waveguide, arrays, frequencies.lowest));
  if (propagator.plugin.meshing)
    warnings.push(...unusedGridWarnings(waveguide, propagator.plugin.name));

  // The outline plans the highest frequency, which need not be planned again.
  const outlined = new Map<number, PlannedPassage>();

  function plan(frequency: number, refinement: number): PlannedPassage {
    if (frequency === frequencies.highest && outlined.has(refinement))
      return outlined.get(refinement)!;
    const launch = blaming(stages.starter, () => inOnePlane(source.launch(frequency)));
    const span = { start: source.range, end, refinement };
    const passage: Passage = { waveguide, extremes, frequency, launch, arrays, ...sides, ...span };
    const traversal = blaming(
      propagator,
      () =>
        propagator.plugin.meshing?.traverse(propagator.options, passage) ??
        traverseEvenGrid(propagator, passage, wiring),
    );
    return { passage, traversal };
  }

  function outline(refinement: number): Outline {
    outlined.set(refinement, plan(frequencies.highest, refinement));
    const { layout } = outlined.get(refinement)!.traversal;
    const { bytes, warnings: doubts, ...mesh } = layout;
    requireRoom(layout, frequencies.highest);
    return {
      facts: {
        mesh,
        boundaries: {
          top: { use: top?.plugin.name ?? 'the sea surface', cells: 0 },
          bottom: { use: bottom.plugin.name, cells: mesh.floorNodes },
        },
        speeds: { slowest: waveguide.slowest, fastest: waveguide.fastest },
        frequencies,
        pointsPerWavelength: waveguide.slowest / frequencies.highest / mesh.depthStep,
      },
      warnings: [...warnings, ...doubts, ...durationWarnings(layout, frequencies.highest)],
      // Laying out each step's mesh leaves garbage.
      unitBytes: bytes + 10e6,
    };
  }

  return {
    units,
    imager,
    plan,
    outline,
    async compute(unit: WorkUnit, { afterStep, refinement = 1 } = {}) {
      const { passage, traversal } = plan(unit.frequencies[0], refinement);
      const release = workspace.checkpoint();
      const heard = soundings(traversal.strides(workspace), passage, afterStep);
      return lastValueFrom(heard.pipe(imager.listen(unit))).finally(release);
    },
  };
}
