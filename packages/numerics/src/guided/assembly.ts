import {
  decibelsPerLossTangent,
  type ComplexNumber,
  type Material,
  type Samples,
} from '@paraxial/core';
import { complex, type ComplexValue } from '../complex-value.ts';
import type { Pencil } from '../rational/pole-solver.ts';
import type { Mesh } from './mesh.ts';

/**
 * Linear elements for ρ·d/dz(1/ρ·du/dz) + k²·u = X·u. A cell of length h has the mass h·[1/2, 0] if
 * `lumped`, which is the classical difference scheme, and h·[5/12, 1/12] if `compact`, which is of
 * fourth order.
 */
export type Elements = 'lumped' | 'compact';

export interface Discretisation {
  readonly elements: Elements;
  /** In rad/s. */
  readonly angularFrequency: number;
  /** A kr², in rad²/m², in the middle of those that carry the sound. */
  readonly typicalEigenvalue: number;
}

/** `water` is the water's wavenumber, in rad/m. Sound at 15° from the horizontal is taken as typical. */
export function discretisationOf(
  elements: Elements,
  frequency: number,
  water: number,
): Discretisation {
  return {
    elements,
    angularFrequency: 2 * Math.PI * frequency,
    typicalEigenvalue: (water * Math.cos(Math.PI / 12)) ** 2,
  };
}

/** A symmetric cell's entries in A and M: on the diagonal, and linking its two nodes. */
export interface Cell {
  readonly stiffness: readonly [ComplexValue, ComplexValue];
  readonly mass: readonly [ComplexValue, ComplexValue];
}

export function squaredWavenumber(material: Material, angularFrequency: number): ComplexValue {
  const k = complex(1, material.attenuation / decibelsPerLossTangent);
  return k.times(k).times((angularFrequency / material.speed) ** 2);
}

/**
 * A compact cell's impedance is too low by kz²·h²/12. This weight on the cell puts that right, but
 * for a part that is the same on both sides of an interface, so that reflection is of fourth order.
 */
function impedanceWeight(
  scheme: Discretisation,
  squared: ComplexValue,
  length: number,
): ComplexValue {
  const share = scheme.elements === 'lumped' ? 0 : (length * length) / 12;
  const real = 1 + (squared.real - scheme.typicalEigenvalue) * share;
  return complex(Math.max(0.3, real), squared.imaginary * share);
}

/**
 * A cell of any complex length whose impedance is exactly that of even cells of length `step`, at
 * every kr, so that nothing reflects from it. For `length` = `step` it is the even cell itself.
 */
export function matchedCell(
  scheme: Discretisation,
  material: Material,
  step: number,
  length: ComplexNumber,
): Cell {
  const squared = squaredWavenumber(material, scheme.angularFrequency);
  const weight = impedanceWeight(scheme, squared, step).over(material.density);
  const spring = complex(length).inverse().times(weight);
  const mean = complex(length).times(weight).over(4);
  const tilt = spring.times(step ** 2 / (scheme.elements === 'lumped' ? 4 : 6));
  const mass = [mean.plus(tilt), mean.minus(tilt)] as const;
  return {
    stiffness: [mass[0].times(squared).minus(spring), mass[1].times(squared).plus(spring)],
    mass,
  };
}

/** Adds a cell below a node whose row is already filled, and begins the next row. */
export function appendCell(pencil: Pencil, node: number, cell: Cell): void {
  for (const matrix of ['stiffness', 'mass'] as const) {
    const [{ numbers }, [diagonal, link]] = [pencil[matrix], cell[matrix]];
    numbers[4 * node] += diagonal.real;
    numbers[4 * node + 1] += diagonal.imaginary;
    numbers.set([link.real, link.imaginary, diagonal.real, diagonal.imaginary, 0, 0], 4 * node + 2);
  }
}

/** Cuts the surface node off, and leaves it zero. */
export function releaseSurface({ stiffness, mass }: Pencil): void {
  stiffness.numbers.set([1, 0, 0, 0]);
  mass.numbers.fill(0, 0, 4);
}

function addEntry(
  matrix: Samples,
  at: number,
  weight: ComplexNumber,
  real: number,
  imaginary: number,
): void {
  matrix[at] += weight.real * real - weight.imaginary * imaginary;
  matrix[at + 1] += weight.real * imaginary + weight.imaginary * real;
}

/** Gauss's two points lie this share of a span from its middle. */
const gaussOffset = 0.5 / Math.sqrt(3);

/**
 * Fills the pencil's rows from node `first` to node `last` of a mesh, as if both were rigid ends. k² is
 * integrated between the profile's own knots, so a table finer than the mesh is averaged, not sampled.
 */
export function assemble(
  mesh: Mesh,
  scheme: Discretisation,
  pencil: Pencil,
  first: number = 0,
  last: number = mesh.last,
): void {
  const { nodes, lightness } = mesh;
  const [a, m] = [pencil.stiffness.numbers, pencil.mass.numbers];
  const compact = scheme.elements === 'compact';
  for (const numbers of [a, m]) numbers.fill(0, 4 * first, 4 * (last + 1));
  let node = first;
  for (const { layer, end } of mesh.strata) {
    const { depths, speeds, densities, attenuations } = layer;
    const lastKnot = depths.length - 2;
    for (let knot = 0; node < Math.min(end, last); node++) {
      const top = nodes[node];
      const length = nodes[node + 1] - top;
      // The integrals over the cell of k² times 1, t and t², where t runs from 0 to 1; and of ρ.
      let real0 = 0;
      let real1 = 0;
      let real2 = 0;
      let imaginary0 = 0;
      let imaginary1 = 0;
      let imaginary2 = 0;
      let heft = 0;
      for (let from = top; from < nodes[node + 1];) {
        while (knot < lastKnot && depths[knot + 1] <= from) knot++;
        const to = knot < lastKnot ? Math.min(depths[knot + 1], nodes[node + 1]) : nodes[node + 1];
        const half = (to - from) / 2;
        for (let side = -1; side <= 1; side += 2) {
          const depth = from + half + 2 * side * gaussOffset * half;
          const share = (depth - depths[knot]) / (depths[knot + 1] - depths[knot]);
          const speed = speeds[knot] + share * (speeds[knot + 1] - speeds[knot]);
          const loss =
            (attenuations[knot] + share * (attenuations[knot + 1] - attenuations[knot])) *
            (1 / decibelsPerLossTangent);
          const size = half * (scheme.angularFrequency / speed) ** 2;
          const real = size * (1 - loss * loss);
          const imaginary = 2 * size * loss;
          const t = (depth - top) / length;
          real0 += real;
          real1 += real * t;
          real2 += real * t * t;
          imaginary0 += imaginary;
          imaginary1 += imaginary * t;
          imaginary2 += imaginary * t * t;
          heft += half * (densities[knot] + share * (densities[knot + 1] - densities[knot]));
        }
        from = to;
      }
      lightness[node] = length / heft;
      const weight = impedanceWeight(
        scheme,
        complex(real0 / length, imaginary0 / length),
        length,
      ).times(lightness[node]);
      // A compact cell's link takes ∫k²·φ·φ less a twelfth of ∫k², from each diagonal.
      const linkReal = (compact ? real1 - real2 - real0 / 12 : 0) + 1 / length;
      const linkImaginary = compact ? imaginary1 - imaginary2 - imaginary0 / 12 : 0;
      const linkMass = compact ? length / 12 : 0;
      addEntry(
        a,
        4 * node,
        weight,
        real0 - real1 - linkReal,
        imaginary0 - imaginary1 - linkImaginary,
      );
      addEntry(a, 4 * node + 2, weight, linkReal, linkImaginary);
      addEntry(a, 4 * node + 4, weight, real1 - linkReal, imaginary1 - linkImaginary);
      addEntry(m, 4 * node, weight, length / 2 - linkMass, 0);
      addEntry(m, 4 * node + 2, weight, linkMass, 0);
      addEntry(m, 4 * node + 4, weight, length / 2 - linkMass, 0);
    }
  }
}

/**
 * The eigenvalue that even cells give to a wave with wavenumber `along` the march, in a medium of
 * wavenumber `whole`. A step fitted there, and not at along², is free of the grid's dispersion.
 */
export function compactEigenvalue(along: number, whole: number, step: number): number {
  const squared = (whole ** 2 - along ** 2) * step ** 2;
  // Beyond this the grid cannot carry the wave at all.
  if (whole * step > 2.5) return along ** 2;
  const difference =
    2 - 2 * (squared > 0 ? Math.cos(Math.sqrt(squared)) : Math.cosh(Math.sqrt(-squared)));
  return whole ** 2 - difference / (step ** 2 * (1 - difference / 12));
}
