import {
  nodeCount,
  type Axis,
  type Field,
  type Samples,
  type Sources,
  type Store,
} from '@paraxial/core';
import { complexVectors, realScalars, realVectors } from '@paraxial/simd';
import { paddedPosition, repeatInterior, windowReader } from '../interior.ts';

/** Reflectors on the nodes of a survey's grid. */
export interface Reflectors {
  readonly strengths: Store<Samples>;
  readonly lateral: readonly Axis[];
  /** Whether they answer the slices' incident wave. Otherwise they explode at time zero. */
  readonly lit: boolean;
}

/**
 * Returns what adds each level's reflections to an adjoint march, with a gain for each of the unit's
 * frequencies. That march is reversed in time, so it takes the conjugate of the incident wave.
 */
export function scatter(field: Field, reflectors: Reflectors, gains?: readonly number[]): Sources {
  const { workspace, groups, rowLength } = field;
  const row = workspace.allocate(
    realScalars,
    nodeCount(field.axes.map(({ interior }) => interior)),
  );
  const [sizes, energies] = [0, 1].map(() => workspace.allocate(realVectors, groups));
  sizes.numbers.set(gains ?? Array.from({ length: field.frequencyCount }, () => 1));
  const { before, after } = field.axes.at(-1)!;

  const add = workspace.kernel([complexVectors], (k, incident) => {
    const [strength, size] = [k.cursor(row), k.cursor(sizes)];
    const sums = Array.from({ length: groups }, () => k.realVariable());
    incident.advance(paddedPosition(field.axes, 0));
    repeatInterior(
      k,
      field,
      [strength, incident],
      (values) =>
        sums.forEach((energy, group) => {
          const offset = group * rowLength;
          const light = reflectors.lit ? incident.load(offset).conjugate() : k.complex(1);
          const source = light.times(strength.load().times(size.load(group)));
          values.store(values.load(offset).plus(source), offset);
          energy.set(energy.get().plus(source.squaredModulus()));
        }),
      () => incident.advance(before + after),
    );
    sums.forEach((energy, group) => k.cursor(energies).store(energy.get(), group));
  });

  const { strengths, lateral } = reflectors;
  const copyWindow = windowReader(lateral.at(-1)!.count);
  return ({ level, incident = field.values }) => {
    const window = field.axes.map(({ interior: { origin, step, count } }, at) => ({
      first: Math.round((origin - lateral[at].origin) / step),
      count,
    }));
    copyWindow(strengths, level * nodeCount(lateral), window, row.numbers);
    if (!row.numbers.some(Boolean)) return 0;
    add(incident.at(0));
    return Math.sqrt(Math.max(...energies.numbers));
  };
}
