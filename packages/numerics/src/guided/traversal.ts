import { InputError, shown, type Layout, type Passage, type Traversal } from '@paraxial/core';
import { fluidBelow } from '../column.ts';
import { PoleSolver } from '../rational/pole-solver.ts';
import type { MadeStep, WaveBand } from '../rational/scheme.ts';
import { compactEigenvalue, type Elements } from './assembly.ts';
import { Domain } from './domain.ts';
import { steepDegrees, surveyExtent, type Extent } from './extent.ts';
import { historyBytes } from './history.ts';
import { marchRoute } from './march.ts';
import { Route, tolerableExcess } from './route.ts';
import { radiansPerDegree, surveySpectrum, type Spectrum } from './spectrum.ts';
import { startClearance, type Marched } from './start.ts';

/** What the user may set in any scheme that chooses its own mesh. */
export interface MeshChoices {
  /** In dB. */
  readonly tolerance: number;
  /** In metres. */
  readonly depthStep?: number;
  readonly rangeStep?: number;
}

/** A scheme whose step is a rational function of the depth operator, for one frequency. */
export interface GuidedScheme {
  readonly elements: Elements;
  readonly marched: Marched;
  /** The steepest grazing angle that it carries, in degrees. */
  readonly widestAngle: number;
  /** Its own choice, in metres. */
  readonly depthStep: number;
  /** The longest step that is accurate enough, up to a limit in metres. */
  longestStep(band: WaveBand, atMost: number): MadeStep;
  stepOfLength(band: WaveBand, length: number): MadeStep;
}

/** The relative change of amplitude that makes a small number of decibels. */
export function amplitudeOf(decibels: number): number {
  return (decibels * Math.LN10) / 20;
}

const mostSteps = 1e8;
const mostNodes = 2e7;

/** Kernels for one more number of terms take as long to build as this many solves of a node. */
const workOfKernels = 4e6;

/** A boundary with a memory knows one half-space, for the whole march. */
function requireSteadyExterior({ columns, audible, deepest }: Extent, floorDepth: number): void {
  const materials = new Set(
    columns.map((column) => JSON.stringify(fluidBelow(column, floorDepth))),
  );
  if (materials.size === 1 || audible < deepest) return;
  throw new InputError({
    problem: 'the half-space changes with range, and a non-local boundary needs it constant',
    cure: 'Use the boundary pml.',
  });
}

/** Water far shallower than a wavelength still needs this many cells, to hold a source and receivers. */
const fewestWaterCells = 6;

function chooseDepthStep(
  { floor }: Passage,
  extent: Extent,
  choices: MeshChoices,
  own: number,
  spectrum: Spectrum,
): number {
  if (choices.depthStep !== undefined) {
    if (choices.depthStep <= Math.PI / spectrum.water) return choices.depthStep;
    throw new InputError({
      problem: `${shown(choices.depthStep)} m is over half of the wavelength, ${shown((2 * Math.PI) / spectrum.water, 3)} m`,
      cure: 'Leave it out, or make it a sixth of the wavelength or less.',
      option: ['depthStep'],
    });
  }
  const [{ seabed }] = extent.columns;
  const narrowest = floor.form === 'wall' ? Math.min(seabed, extent.shallowest) : seabed;
  const wanted = Math.min(own, Math.max(narrowest / fewestWaterCells, own / 50));
  // The even grid has a node on the seabed at the source.
  return seabed > wanted ? seabed / Math.ceil(seabed / wanted - 1e-9) : wanted;
}

function warningsFor(
  { waveguide, frequency }: Passage,
  { tolerance }: MeshChoices,
  found: { steepRise: number; depthStep: number; excess: number; narrowedTo?: number },
): string[] {
  const [at, points] = [
    `At ${shown(frequency, 4)} Hz`,
    waveguide.slowest / frequency / found.depthStep,
  ];
  const cure =
    "Leave the propagator's rangeStep and terms out, or measure the effect with --check.";
  return [
    points < 3 &&
      `${at} the depth step gives ${shown(points, 2)} points per wavelength, and below 3 the result means little. Leave propagator.depthStep out, or make it smaller.`,
    found.steepRise > waveguide.slowest / frequency &&
      `The seabed rises or falls by ${shown(found.steepRise, 3)} m on slopes over ${steepDegrees}°. A one-way equation misses what they scatter back, and --check cannot see that. Check that ranges are in metres.`,
    found.narrowedTo !== undefined &&
      `${at} a range step of this length carries sound only within ${found.narrowedTo}° of the horizontal. ${cure}`,
    found.excess > tolerableExcess &&
      `${at} the range steps err by up to ${shown(found.excess, 2)} times what a tolerance of ${shown(tolerance)} dB allows. ${cure}`,
  ].filter((warning) => warning !== false);
}

/** Plans a passage for a rational scheme: its mesh, its floor, and its steps over slopes and jumps. */
export function rationalTraversal(
  passage: Passage,
  choices: MeshChoices,
  schemeFor: (spectrum: Spectrum, error: number) => GuidedScheme,
): Traversal {
  const { refinement, floor } = passage;
  const error = amplitudeOf(choices.tolerance);
  const extent = surveyExtent(passage);
  const spectrum = surveySpectrum(passage, extent, error / refinement ** 2);
  const scheme = schemeFor(spectrum, error);
  const { elements, marched } = scheme;

  const depthStep =
    chooseDepthStep(passage, extent, choices, scheme.depthStep, spectrum) / refinement;
  const discretisation = {
    elements,
    angularFrequency: 2 * Math.PI * passage.frequency,
    typicalEigenvalue: (spectrum.water * Math.cos(15 * radiansPerDegree)) ** 2,
  };
  const domain = new Domain(
    passage,
    extent,
    discretisation,
    depthStep,
    startClearance(passage, marched),
  );
  const remembers = floor.form === 'history' || floor.form === 'impedance';
  if (remembers) requireSteadyExterior(extent, domain.floorDepth);
  const length = choices.rangeStep && choices.rangeStep / refinement;
  const tooLarge = (what: string): InputError =>
    new InputError({
      problem: `${shown(passage.frequency)} Hz needs ${what}`,
      cure: 'Check that frequencies are in Hz and lengths in metres, or take a coarser grid.',
    });
  if (domain.mostNodes > mostNodes) throw tooLarge(`${shown(domain.mostNodes, 2)} depths`);

  const fitError = error / refinement ** 4;
  const bandTo = (degrees: number): WaveBand => ({
    least: spectrum.water * Math.cos(degrees * radiansPerDegree),
    most: 1.002 * spectrum.most,
    eigenvalue: (along) =>
      elements === 'compact' ? compactEigenvalue(along, spectrum.meanWater, depthStep) : along ** 2,
    errorRate: (along) =>
      fitError /
      spectrum.lifetime(Math.acos(Math.min(1, along / spectrum.water)) / radiansPerDegree),
    readoutError: fitError / 2,
  });
  const route = new Route({
    ...scheme,
    passage,
    extent,
    spectrum,
    error,
    nodes: domain.mostNodes,
    even: remembers || length !== undefined,
    length,
    bandTo,
    longestStep(band, atMost) {
      const step = scheme.longestStep(band, atMost);
      return refinement === 1 ? step : scheme.stepOfLength(band, step.length / refinement);
    },
  });

  const stepsByTerms: number[] = [];
  let [steps, shortestStep, longestStep, excess] = [0, Infinity, 0, 0];
  for (const { step } of route.legs()) {
    if (steps++ + spectrum.span / step.length > mostSteps)
      throw tooLarge(`over ${mostSteps} range steps`);
    const terms = step.poles.real.length;
    stepsByTerms[terms] = (stepsByTerms[terms] ?? 0) + 1;
    shortestStep = Math.min(shortestStep, step.length);
    longestStep = Math.max(longestStep, step.length);
    excess = Math.max(excess, step.excess);
  }
  const mostTerms = stepsByTerms.length - 1;
  const widthFor = ({
    poles: {
      real: { length: terms },
    },
  }: MadeStep): number =>
    domain.mostNodes * stepsByTerms[terms] * (mostTerms - terms) < workOfKernels
      ? mostTerms
      : terms;
  const layout: Layout = {
    depthStep,
    depthNodes: Math.round(domain.meshDepth / depthStep) + domain.addedCells.length,
    floorDepth: domain.floorDepth,
    rangeSteps: steps,
    shortestStep,
    longestStep,
    terms: mostTerms,
    bytes:
      domain.mostNodes * (PoleSolver.bytesFor(mostTerms) + 56) +
      (remembers ? historyBytes(steps, mostTerms) : 0),
    warnings: warningsFor(passage, choices, {
      ...extent,
      depthStep,
      excess,
      narrowedTo: route.narrowedTo,
    }),
  };
  const plan = {
    passage,
    domain,
    route,
    steps,
    mostTerms,
    widthFor,
    marched,
    wavenumber: spectrum.water,
  };
  return { layout, strides: (workspace) => marchRoute(plan, workspace) };
}
