import { shown, type PropagatorTraits } from '@paraxial/core';
import { accurateAngle, polar } from '@paraxial/numerics';
import type { Check } from './check.ts';
import { beam, combined, distance, innerProduct, norm, radians } from './lines.ts';
import { openTrial, traitsOf, type Line, type Pair } from './trial.ts';

// Lengths in these trials are in wavelengths: the speed is 1 m/s, at 1 Hz.
const wavenumber = 2 * Math.PI;

interface PlaneWaveTrial {
  readonly degrees: number;
  /** Nodes in a wavelength, across the march and along it. */
  readonly sampling: { readonly lateral: number; readonly march: number };
  /** The speed in the half of the model that the wave is not in. */
  readonly otherSpeed?: number;
}

/** (kz − declared kz)/k, from the phase that one step adds at the centre of a very wide beam. */
async function phaseError(
  pair: Pair,
  { degrees, sampling, otherSpeed = 1 }: PlaneWaveTrial,
): Promise<number> {
  const width = 40 * sampling.lateral;
  const [centre, half] = [4 * width, 8 * width];
  const trial = await openTrial(pair, {
    x: { count: 2 * half, step: 1 / sampling.lateral },
    z: { count: 2, step: 1 / sampling.march },
    speed: (_, position) => (position < half ? 1 : otherSpeed),
    frequencies: [1],
  });
  const sine = Math.sin(radians(degrees));
  trial.write(beam(2 * half, centre, width, (wavenumber * sine) / sampling.lateral));
  trial.marchDown();
  const declared = traitsOf(pair.propagator).dispersion({
    sine,
    contrast: trial.contrastOf(1),
  });
  const stepPhase = wavenumber / sampling.march;
  const ratio = innerProduct([polar(1, declared * stepPhase)], [trial.field.get(0, centre)]);
  return Math.atan2(ratio.imaginary, ratio.real) / stepPhase;
}

/** The scheme against the relation that it declares, and that relation against the true one. */
export async function checkDispersion(pair: Pair): Promise<Check[]> {
  const traits = traitsOf(pair.propagator);
  const otherSpeeds = traits.physics.includes('lateral-variation') ? [1, 0.5, 1.25] : [1];
  // Fine enough that the grid's own error is well within the limit.
  const sampling = { lateral: traits.order.lateral === 2 ? 72 : 24, march: 24 };
  const errors: number[] = [];
  for (const otherSpeed of otherSpeeds) {
    for (const degrees of [0, -15, 30, -45, 55]) {
      errors.push(await phaseError(pair, { degrees, otherSpeed, sampling }));
    }
  }
  return [
    { name: 'plane-wave phase', measured: Math.max(...errors.map(Math.abs)), limit: 1e-3 },
    checkAccurateAngle(traits),
  ];
}

export function checkAccurateAngle(traits: PropagatorTraits): Check {
  const departures = Array.from({ length: 201 }, (_, index) => {
    const angle = radians((traits.accurateAngle * index) / 200);
    return Math.abs(traits.dispersion({ sine: Math.sin(angle), contrast: 1 }) - Math.cos(angle));
  });
  const reached = accurateAngle(
    traits,
    { contrast: 1 },
    { tolerance: 0.01, scale: 'k', step: 0.25 },
  );
  const found = `${shown(reached, 3)}°, declared ${shown(traits.accurateAngle, 3)}°`;
  return { name: 'accurate angle', measured: Math.max(...departures), limit: 0.01, found };
}

/** From three results, each on half the step of the last. */
export function checkOrder(
  name: string,
  declared: number | 'exact',
  found: readonly number[],
): Check {
  const [coarse, fine] = [Math.abs(found[0] - found[1]), Math.abs(found[1] - found[2])];
  const [change, order, roundOff] = [Math.max(coarse, fine), Math.log2(coarse / fine), 1e-5];
  const told = `${change <= roundOff ? 'exact' : order.toFixed(2)}, declared ${declared}`;
  return declared === 'exact'
    ? { name, measured: change, limit: roundOff, found: told }
    : { name, measured: Math.abs(order - declared), limit: 0.3, found: told };
}

/** Halves one step twice. The other step's error is the same each time, and drops out. */
export async function checkConvergence(pair: Pair): Promise<Check[]> {
  const { order } = traitsOf(pair.propagator);
  const checks: Check[] = [];
  for (const axis of ['march', 'lateral'] as const) {
    const errors: number[] = [];
    for (const points of [4, 8, 16]) {
      const sampling = { lateral: 8, march: 4, [axis]: points };
      errors.push(await phaseError(pair, { degrees: 45, sampling }));
    }
    checks.push(checkOrder(`${axis} order`, order[axis], errors));
  }
  return checks;
}

/**
 * A tilted Gaussian beam through a speed that grows with depth, against its integral over plane
 * waves. The limit is 1%, plus what the declared dispersion relation itself departs by.
 */
export async function checkAnalyticField(pair: Pair): Promise<Check[]> {
  const [count, points, steps] = [640, 16, 160];
  const [centre, width, tilt] = [280, 3, wavenumber * Math.sin(radians(12))];
  const speedAt = (level: number): number => 1 + (0.3 * level) / steps;

  const integral = (cosine: (sine: number) => number): Line => {
    // The spectrum of exp(−x²/w²) is (w/2√π)·exp(−kx²w²/4), and has died away at 7/w.
    const interval = 0.1 / width;
    const waves = Array.from({ length: 141 }, (_, index) => {
      const offset = (index - 70) * interval;
      let phase = 0;
      for (let step = 0; step < steps; step++) {
        const k = wavenumber / speedAt(step + 0.5);
        phase += (k * cosine((tilt + offset) / k)) / points;
      }
      const size = (width / (2 * Math.sqrt(Math.PI))) * Math.exp(-(((offset * width) / 2) ** 2));
      return { kx: tilt + offset, phase, size: size * interval };
    });
    return Array.from({ length: count }, (_, node) =>
      waves.reduce<Line[number]>(
        (sum, { kx, phase, size }) =>
          combined(sum, size, polar(1, phase + (kx * (node - centre)) / points)),
        polar(0, 0),
      ),
    );
  };
  const { dispersion } = traitsOf(pair.propagator);
  const exact = integral((sine) => Math.sqrt(1 - sine ** 2));
  const declared = integral((sine) => dispersion({ sine, contrast: 1 }));

  const trial = await openTrial(pair, {
    x: { count, step: 1 / points },
    z: { count: steps + 1, step: 1 / points },
    speed: speedAt,
    frequencies: [1],
  });
  trial.write(beam(count, centre, width * points, tilt / points));
  trial.marchDown();
  const errorOf = (line: Line): number => distance(line, exact) / norm(exact);
  return [
    { name: 'analytic field', measured: errorOf(trial.read()), limit: 0.01 + errorOf(declared) },
  ];
}
