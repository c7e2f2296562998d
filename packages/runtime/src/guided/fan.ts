import {
  areaOf,
  furthestRange,
  InputError,
  type CoupledScheme,
  type Edge,
  type Expanse,
  type Fan,
  type Listener,
  type WorkUnit,
} from '@paraxial/core';
import { Workspace } from '@paraxial/simd';
import type { Merging } from '../execute/merge.ts';
import type { Job } from '../job/job.ts';
import { boundaryOn, wallOf, type Stage } from '../job/stages.ts';
import { blamed } from '../job/wiring.ts';
import { spanOf, type Outline } from '../summary.ts';
import { crosser, type PlannedCrossing } from './crossing.ts';
import {
  blaming,
  guidedJob,
  requireQuantities,
  requireRoom,
  type GuidedJob,
  type GuidedSetting,
} from './job.ts';
import { nearHeading, sectorsOf, type Sector } from './sectors.ts';
import { fanDurationWarnings, nearFieldWarnings } from './warnings.ts';

type Setting = GuidedSetting<Listener | Fan>;

/** Beyond this many, threads would spend a step waiting for each other. */
const largestCrew = 16;

/** So many of the radials are planned in advance, and stand for the rest. */
const outlinedRadials = 8;

const sideNames = ['top', 'bottom', 'left', 'right'] as const;

/** In a medium that is the same on every bearing, a listener that names none may have any. */
function fanOf({ imager, waveguide }: Setting): Fan {
  if ('tracks' in imager) return imager;
  if (!waveguide.area) {
    const tracks = [{ bearing: 0, offset: 0, listener: imager }];
    return { tracks, results: imager.results, finish: ([own]) => [...own] };
  }
  throw new InputError({
    problem: 'the medium differs from one bearing to the next, and this listens on none',
    cure: 'Give `bearing`, in degrees clockwise from north.',
    option: ['imager'],
  });
}

async function createEdges({ stages, wiring, sides }: Setting): Promise<Expanse['edges']> {
  const edges = sideNames.map(async (side) => {
    const stage = side === 'bottom' ? boundaryOn(stages, side) : stages.sides[side];
    if (!stage) return [side, side === 'top' ? sides.surface : undefined];
    return [side, wallOf(stage) ?? ((await wiring.scope().create(stage)) as Edge)];
  });
  return Object.fromEntries(await Promise.all(edges)) as Expanse['edges'];
}

/** The propagator of the tracks that are marched alone. */
function radialStage({ stages: { propagator, counterpart } }: Setting): Stage<'propagator'> {
  if (counterpart || !propagator.plugin.coupling) return counterpart ?? propagator;
  throw new InputError({
    problem: `${propagator.plugin.name} has no counterpart that marches each bearing alone`,
    cure: 'Ask for no comparison with radials.',
    option: ['imager'],
  });
}

/** Each track's tables are merged over the frequencies, as its own listener says. */
function fanMerging(fan: Fan, sectors: readonly Sector[]): Merging {
  const rules = fan.tracks.map(({ listener }) => listener);
  return {
    merge: 'concatenate',
    routes: { rules, of: (unit) => sectors[unit % sectors.length].tracks },
    finish: (merged, zeros) =>
      fan.finish(merged.map((table, track) => rules[track].finish?.([table], zeros) ?? [table])),
  };
}

/** A unit is one frequency on one radial, or on one sector of a scheme that couples bearings. */
export async function fanJob(setting: Setting): Promise<Job> {
  const { stages, wiring, waveguide, source } = setting;
  const { propagator } = stages;
  const [fan, area] = [fanOf(setting), areaOf(waveguide)];
  const scheme = propagator.plugin.coupling && ((await wiring.create(propagator)) as CoupledScheme);
  if (!scheme && fan.tracks.some(({ radial }) => radial)) {
    throw new InputError({
      problem: `${propagator.plugin.name} marches radials, so there is nothing to compare them with`,
      cure: 'Use a propagator that couples bearings, or ask for no difference.',
      option: ['imager'],
    });
  }
  const edges = scheme && (await createEdges(setting));
  const sectors = sectorsOf(fan.tracks, scheme?.sector);
  if (sectors.some(({ coupled, tracks }) => !coupled && fan.tracks[tracks[0]].offset !== 0)) {
    throw new InputError({
      problem: 'a radial passes through the source, so its receivers can have no offset',
      cure: 'Remove the offset, or use a propagator that couples bearings and ask for no comparison.',
      option: ['imager', 'offset'],
    });
  }
  const units = source.units.flatMap(({ frequencies }, at) =>
    sectors.map((_, sector): WorkUnit => ({ index: at * sectors.length + sector, frequencies })),
  );
  const frequencies = spanOf(units, 'frequencies')!;

  const workspace = new Workspace('double');
  function radialJob({ tracks: [track] }: Sector): GuidedJob {
    const { bearing, listener } = fan.tracks[track];
    const own = { ...stages, propagator: radialStage(setting) };
    const along = blaming(stages.environment, () => area.along(bearing));
    return guidedJob(
      { ...setting, stages: own, waveguide: along, imager: listener },
      { workspace },
    );
  }

  function plan(
    { tracks, heading }: Sector,
    frequency: number,
    refinement: number,
  ): PlannedCrossing {
    const own = tracks.map((track) => fan.tracks[track]);
    const lines = own.flatMap(({ bearing, offset, listener }) => {
      requireQuantities(propagator, listener);
      return listener.arrays.map((array) => ({
        ...array,
        bearing: nearHeading(bearing, heading),
        offset,
      }));
    });
    const launch = blaming(stages.starter, () => source.launch(frequency));
    const expanse = {
      area,
      waveguide,
      frequency,
      launch,
      start: source.range,
      heading,
      lines,
      edges: edges!,
      refinement,
    };
    const crossing = blaming(propagator, () => scheme!.cross(expanse));
    return { expanse, crossing, listeners: own.map(({ listener }) => listener) };
  }

  function outlineCrossing(sector: Sector, refinement: number): Outline {
    const { expanse, crossing } = plan(sector, frequencies.highest, refinement);
    const { bytes, warnings, ...mesh } = crossing.layout;
    requireRoom(crossing.layout, frequencies.highest);
    const unnamed = {
      top: 'the sea surface',
      bottom: stages.boundary.plugin.name,
      left: 'automatic',
      right: 'automatic',
    };
    const boundaries = sideNames.map((side) => [
      side,
      {
        use: stages.sides[side]?.plugin.name ?? unnamed[side],
        cells: side === 'bottom' ? mesh.floorNodes : 0,
      },
    ]);
    const { slowest, fastest } = waveguide;
    return {
      facts: {
        mesh,
        boundaries: Object.fromEntries(boundaries),
        speeds: { slowest, fastest },
        frequencies,
        pointsPerWavelength: slowest / frequencies.highest / mesh.depthStep,
      },
      warnings: [
        ...setting.warnings,
        ...nearFieldWarnings(waveguide, expanse.lines, frequencies.lowest),
        ...warnings,
      ],
      unitBytes: bytes,
    };
  }

  function outline(refinement: number): Outline {
    const radials = sectors.filter(({ coupled }) => !coupled);
    const stride = Math.ceil(radials.length / outlinedRadials);
    const together = sectors
      .filter(({ coupled }) => coupled)
      .map((sector) => outlineCrossing(sector, refinement));
    const alone = radials
      .filter((_, at) => at % stride === 0)
      .map((sector) => radialJob(sector).outline(refinement));
    const solvesIn = (some: readonly Outline[]): number =>
      some.reduce((sum, { facts }) => sum + facts.mesh!.solves, 0);
    const [largest] = (scheme && together.length > 0 ? together : alone).toSorted(
      (a, b) => b.unitBytes - a.unitBytes,
    );
    // The sectors' warnings differ only in their figures, so those of the worst will do.
    const [worst] = [...together, ...alone].toSorted(
      (a, b) => b.warnings.length - a.warnings.length,
    );
    const bearings = [...new Set(fan.tracks.map(({ bearing }) => bearing))].sort((a, b) => a - b);
    const furthest = furthestRange(fan.tracks[0].listener.arrays);
    const solves = (solvesIn(together) + stride * solvesIn(alone)) * source.units.length;
    return {
      ...largest,
      facts: {
        ...largest.facts,
        bearings: { count: bearings.length, lowest: bearings[0], highest: bearings.at(-1)! },
      },
      warnings: [
        ...worst.warnings,
        area.doubtAbout?.(bearings, furthest) ?? [],
        fanDurationWarnings(solves),
      ].flat(),
    };
  }

  const cross = crosser(propagator.plugin.traits(propagator.options).precision);
  return {
    units,
    imager: { results: fan.results, ...fanMerging(fan, sectors) },
    sideResults: fan.sideResults,
    largestCrew: sectors.every(({ coupled }) => coupled) ? largestCrew : 1,
    outline,
    async compute({ index, frequencies: [frequency] }, hooks = {}) {
      const [sector, unit] = [
        sectors[index % sectors.length],
        source.units[Math.floor(index / sectors.length)],
      ];
      if (!sector.coupled) return radialJob(sector).compute(unit, hooks);
      return cross(plan(sector, frequency, hooks.refinement ?? 1), unit, hooks).catch(
        (error: unknown) => {
          throw blamed(error, propagator);
        },
      );
    },
  };
}
