import {
  decibelsPerLossTangent,
  type ComplexNumber,
  type Material,
  type Samples,
} from '@paraxial/core';
import { complex, type ComplexValue } from '../complex-value.ts';
import type { Pencil } from '../rational/pole-solver.ts';
import { CellIntegrals, type Moments } from './cell-integrals.ts';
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

/** A compact cell's link takes the integral of the two hats' product, less a twelfth of the whole. */
function linkOf({ whole, first, second }: Moments, elements: Elements): number {
  return elements === 'compact' ? first - second - whole / 12 : 0;
}

/** Adds a multiple of a cell's mass to a matrix. Each row sums to the integral with its hat. */
function addMass(
  matrix: Samples,
  node: number,
  weight: ComplexNumber,
  { mass }: CellIntegrals,
  elements: Elements,
): void {
  const link = linkOf(mass, elements);
  addEntry(matrix, 4 * node, weight, mass.whole - mass.first - link, 0);
  addEntry(matrix, 4 * node + 2, weight, link, 0);
  addEntry(matrix, 4 * node + 4, weight, mass.first - link, 0);
}

/** The same for its stiffness: k², and the second derivative. */
function addStiffness(
  matrix: Samples,
  node: number,
  weight: ComplexNumber,
  { real, imaginary, length }: CellIntegrals,
  elements: Elements,
): void {
  const linkReal = linkOf(real, elements) + 1 / length;
  const linkImaginary = linkOf(imaginary, elements);
  addEntry(
    matrix,
    4 * node,
    weight,
    real.whole - real.first - linkReal,
    imaginary.whole - imaginary.first - linkImaginary,
  );
  addEntry(matrix, 4 * node + 2, weight, linkReal, linkImaginary);
  addEntry(matrix, 4 * node + 4, weight, real.first - linkReal, imaginary.first - linkImaginary);
}

/** Fills the pencil's rows from node `first` to node `last` of a mesh, as if both were rigid ends. */
export function assemble(
  mesh: Mesh,
  scheme: Discretisation,
  pencil: Pencil,
  first: number = 0,
  last: number = mesh.last,
): void {
  const { nodes, lightness, step } = mesh;
  const { elements, typicalEigenvalue: typical } = scheme;
  const [a, m] = [pencil.stiffness.numbers, pencil.mass.numbers];
  for (const numbers of [a, m]) numbers.fill(0, 4 * first, 4 * (last + 1));
  let node = first;
  for (const { layer, end } of mesh.strata) {
    const cell = new CellIntegrals(layer, scheme.angularFrequency);
    for (; node < Math.min(end, last); node++) {
      cell.cover(nodes[node], nodes[node + 1]);
      const { mass, real, imaginary, length } = cell;
      lightness[node] = cell.lightness;
      const squared = complex(real.whole / mass.whole, imaginary.whole / mass.whole);
      const weight = impedanceWeight(scheme, squared, length).times(cell.lightness);
      addStiffness(a, node, weight, cell, elements);
      addMass(m, node, weight, cell, elements);
      if (elements === 'lumped' || Math.abs(length - step) < 1e-9 * step) continue;
      // What the weight leaves is a factor 1 + (X − typical)·length²/12, which cancels only between
      // cells of one length. So a cut cell gains (X − typical)·(step² − length²)/12 times itself,
      // taken at the typical X.
      const cut = weight.times((length * length - step * step) / 12);
      addStiffness(m, node, cut, cell, elements);
      addMass(m, node, cut.times(-typical), cell, elements);
      addStiffness(a, node, cut.times(typical), cell, elements);
      addMass(a, node, cut.times(-typical * typical), cell, elements);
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
