import type { Passage } from '@paraxial/core';
import type { MadeStep, WaveBand } from '../rational/scheme.ts';
import { Changes, type Change } from './changes.ts';
import { remembers, tooFine } from './domain.ts';
import type { Extent } from './extent.ts';
import { radiansPerDegree, type Spectrum } from './spectrum.ts';

/** One step of a march. */
export interface Leg {
  readonly start: number;
  readonly step: MadeStep;
  /** The range whose column stands for the step. */
  readonly middle: number;
  /** How the medium has changed since the step before. */
  readonly change: Change;
}

export interface RouteOrder {
  readonly passage: Passage;
  readonly extent: Extent;
  readonly spectrum: Spectrum;
  /** The error aimed at, as a relative amplitude. */
  readonly error: number;
  readonly nodes: number;
  /** In degrees. */
  readonly widestAngle: number;
  /** The length of every step, if the user has set it. */
  readonly length?: number;
  bandTo(degrees: number): WaveBand;
  longestStep(band: WaveBand, atMost: number): MadeStep;
  stepOfLength(band: WaveBand, length: number): MadeStep;
}

export interface RouteSummary {
  readonly steps: number;
  /** For each number of terms, how many steps have it. */
  readonly stepsByTerms: readonly number[];
  /** In metres. */
  readonly shortest: number;
  readonly longest: number;
  /** The greatest of any step. */
  readonly excess: number;
  /** The widest angle carried, in degrees, if a step set by hand cannot carry all. */
  readonly narrowedTo?: number;
}

const mostSteps = 1e8;

/** Steep waves die out with range, and the step is fitted anew as each of these angles falls silent. */
const narrowerAngles = [62, 48, 39, 33, 28, 23, 18];

/**
 * A long step cuts the spectrum off sharply at the widest angle, and that edge rings for some steps
 * after the source. So receivers within these numbers of wavelengths get steps of these lengths.
 */
const nearField = [
  { within: 8, length: 1 },
  { within: 32, length: 3 },
];

/** A boundary with a memory costs the square of the steps, so the near field may ask for only so many. */
const mostEvenSteps = 1500;

/** At this error, which is 0.1 dB, no slope needs steps shorter than this many wavelengths. */
const [usualError, shortestWavelengths] = [0.0115, 0.25];

/** A step's error is a bound, which the field's seldom nears, so it may be this many times the allowed. */
export const tolerableExcess = 3;

/** A narrower fit must spare at least this many node-steps, which is about what it costs. */
const workOfAFit = 5e4;

/** A regime is a span of range with one band of waves, and the steps that have been fitted to it. */
interface Regime {
  readonly degrees: number;
  readonly band: WaveBand;
  readonly longest: MadeStep;
  readonly steps: Map<string, MadeStep>;
}

/** Chooses the steps along a passage. They are made anew for each walk, so memory does not grow. */
export class Route {
  private narrowedTo: number | undefined;
  private readonly changes: Changes;
  private readonly regimes = new Map<string, Regime>();
  /** No slope or profile asks for a shorter step than this, in metres. */
  private readonly shortest: number;
  /** The most that an interface may move in a step, in metres: a short one, and a long one. */
  private readonly mostShift: { readonly scattering: number; readonly coupling: number };
  private readonly wavelength: number;
  private evenStep: MadeStep | undefined;

  constructor(private readonly order: RouteOrder) {
    const { passage, extent, spectrum, error } = order;
    this.changes = new Changes(passage.waveguide.reaches);
    const wavelength = (this.wavelength = (2 * Math.PI) / spectrum.water);
    this.shortest =
      (shortestWavelengths * wavelength * Math.min(2, Math.sqrt(error / usualError))) /
      passage.refinement;
    // A staircase reflects with a sawtooth of phase, 2·kz·shift high. That scatters (kz·shift)²/3
    // of the energy at each bounce. If the steps are long, what is scattered stays in the
    // waveguide, and the error is of first order. So is that of a receiver within a step.
    const angle = 0.7 * Math.min(Math.max(spectrum.trapped, 15), 60) * radiansPerDegree;
    const across = spectrum.water * Math.sin(angle) * passage.refinement;
    const bounces = 1 + (extent.slopingDepths * Math.tan(angle)) / 2;
    this.mostShift = {
      scattering: Math.min(Math.sqrt((1.5 * error) / bounces), 6 * error) / across,
      coupling: (1.5 * error) / (Math.sqrt(bounces) * across),
    };
  }

  *legs(): Generator<Leg> {
    const { passage, length } = this.order;
    const even = length !== undefined || remembers(passage.floor);
    let [start, before] = [passage.start, passage.start];
    let regime: Regime | undefined;
    for (let count = 1; start < passage.end * (1 - 1e-10); count++) {
      if (!even) regime = this.regimeAt(start, regime);
      const step = regime
        ? this.stepAt(start, regime)
        : (this.evenStep ??= length === undefined ? this.makeEvenStep() : this.makeSetStep(length));
      const middle = Math.min(start + step.length / 2, (start + passage.end) / 2);
      yield { start, step, middle, change: this.changes.between(before, middle) };
      before = middle;
      start = even ? passage.start + count * step.length : start + step.length;
    }
  }

  summarise(): RouteSummary {
    const { passage } = this.order;
    const stepsByTerms: number[] = [];
    let [steps, shortest, longest, excess] = [0, Infinity, 0, 0];
    for (const { start, step } of this.legs()) {
      if (steps++ + (passage.end - start) / step.length > mostSteps)
        throw tooFine(passage, `over ${mostSteps} range steps`);
      const terms = step.poles.real.length;
      stepsByTerms[terms] = (stepsByTerms[terms] ?? 0) + 1;
      shortest = Math.min(shortest, step.length);
      longest = Math.max(longest, step.length);
      excess = Math.max(excess, step.excess);
    }
    return { steps, stepsByTerms, shortest, longest, excess, narrowedTo: this.narrowedTo };
  }

  /** Whether the medium changes little enough over a step for its middle to stand for it. */
  private allows(start: number, length: number, degrees: number): boolean {
    const { passage, extent, spectrum, error } = this.order;
    if (extent.steady) return true;
    const { shift, speed } = this.changes.between(start, Math.min(start + length, passage.end));
    // Steps of length L scatter to wavenumbers 2π/L away, which for a short one lie outside the band.
    const escapes =
      length * spectrum.water * (1 - Math.cos(degrees * radiansPerDegree)) < 2 * Math.PI;
    const mostShift = Math.max(this.mostShift.coupling, escapes ? this.mostShift.scattering : 0);
    return (
      shift <= mostShift && spectrum.water * speed * length <= (2 * error) / passage.refinement ** 2
    );
  }

  private regimeAt(range: number, current: Regime | undefined): Regime {
    const { passage, extent, spectrum, widestAngle, nodes } = this.order;
    const [distance, wavelength] = [range - passage.start, this.wavelength];
    const near = nearField.find(({ within }) => distance < within * wavelength);
    if (near && extent.nearestReceiver - passage.start < 2 * near.within * wavelength) {
      return this.regimeOf(widestAngle + 0.6 * (90 - widestAngle), near.length * wavelength);
    }
    const degrees = narrowerAngles.findLast((angle) => spectrum.lifetime(angle) <= distance);
    if (!current || current.degrees > widestAngle) return this.regimeOf(widestAngle, spectrum.span);
    const work = (nodes * (passage.end - range)) / current.longest.length;
    return degrees !== undefined && degrees < current.degrees && work > 2 * workOfAFit
      ? this.regimeOf(degrees, spectrum.span)
      : current;
  }

  private regimeOf(degrees: number, atMost: number): Regime {
    const key = `${degrees} ${atMost}`;
    if (!this.regimes.has(key)) {
      const band = this.order.bandTo(degrees);
      const longest = this.order.longestStep(band, atMost);
      this.regimes.set(key, { degrees, band, longest, steps: new Map() });
    }
    return this.regimes.get(key)!;
  }

  /** The longest step that the medium allows, from a ladder of few lengths, so that few are fitted. */
  private allowedLength(start: number, longest: number, degrees: number): number {
    if (longest <= this.shortest || this.allows(start, longest, degrees)) return longest;
    let length = this.shortest;
    while (2 * length < longest && this.allows(start, 2 * length, degrees)) length *= 2;
    return length;
  }

  private stepAt(start: number, { degrees, band, longest, steps }: Regime): MadeStep {
    let length = this.allowedLength(start, longest.length, degrees);
    // A step ends on each jump, and the last two before it share the way.
    const toJump = this.changes.nextJump(start + this.shortest / 4) - start;
    if (toJump < 2 * length && start + toJump < this.order.passage.end) {
      length = toJump / Math.ceil(toJump / length - 1e-9);
    }
    if (length === longest.length) return longest;
    const key = length.toPrecision(9);
    if (!steps.has(key)) steps.set(key, this.order.stepOfLength(band, length));
    return steps.get(key)!;
  }

  /** A step too long for the whole band is better spent on the flatter waves than spread over all. */
  private makeSetStep(length: number): MadeStep {
    const { spectrum, widestAngle, bandTo, stepOfLength } = this.order;
    const angles = narrowerAngles.filter(
      (angle) => angle < widestAngle && angle > spectrum.trapped,
    );
    let step = stepOfLength(bandTo(widestAngle), length);
    for (const degrees of angles) {
      if (step.excess <= tolerableExcess) break;
      step = stepOfLength(bandTo(degrees), length);
      this.narrowedTo = degrees;
    }
    return step;
  }

  private makeEvenStep(): MadeStep {
    const { passage, extent, spectrum, widestAngle, bandTo, longestStep, stepOfLength } =
      this.order;
    const band = bandTo(widestAngle);
    const nearby = Math.max(this.wavelength, (extent.nearestReceiver - passage.start) / 8);
    const longest = longestStep(band, Math.max(nearby, spectrum.span / mostEvenSteps));
    let { length } = longest;
    for (
      let start = passage.start;
      start < passage.end && length > this.shortest;
      start += length
    ) {
      length = this.allowedLength(start, length, widestAngle);
    }
    // A jump acts at the nearest end of a step.
    if (this.changes.between(passage.start, passage.end).jumps > 0)
      length = Math.min(length, this.shortest);
    return length === longest.length ? longest : stepOfLength(band, length);
  }
}
