import {
  columnValues,
  gridTable,
  type Axis,
  type Boundary,
  type Field,
  type PaddedAxis,
  type PropagatorTraits,
  type Survey,
  type Table,
  type WorkUnit,
} from '@paraxial/core';
import { complexVectors, realVectors, type Workspace } from '@paraxial/simd';

/** Adds the boundaries' cells, and grows any masks until the length is one the scheme likes. */
export function padAxis(
  interior: Axis,
  low: Boundary,
  high: Boundary,
  traits: PropagatorTraits,
): PaddedAxis {
  const needed = low.cells + interior.count + high.cells;
  const masks = [low, high].filter(({ form }) => form === 'mask').length;
  const count = masks > 0 && traits.fastLength ? traits.fastLength(needed) : needed;
  const before = low.cells + (low.form === 'mask' ? Math.floor((count - needed) / masks) : 0);
  return { interior, before, after: count - interior.count - before, count, low, high };
}

export function createField(
  workspace: Workspace,
  axes: readonly PaddedAxis[],
  survey: Survey,
  unit: WorkUnit,
  rowsAtOnce: number = 1,
): Field {
  const { lanes } = workspace;
  const groups = rowsAtOnce * Math.ceil(unit.frequencies.length / (lanes * rowsAtOnce));
  const frequencies = Array.from(
    { length: groups * lanes },
    (_, index) => unit.frequencies[Math.min(index, unit.frequencies.length - 1)],
  );
  const rows = groups * survey.components.length;
  const rowLength = axes.reduce((product, axis) => product * axis.count, 1);
  const values = workspace.allocate(complexVectors, rows * rowLength);
  const { numbers } = values;
  const omegas = survey.components.flatMap(() => frequencies.map((hertz) => 2 * Math.PI * hertz));

  const indexOf = (frequency: number, position: number, component: number): number => {
    const row = component * groups + Math.floor(frequency / lanes);
    return (row * rowLength + axes[0].before + position) * 2 * lanes + (frequency % lanes);
  };
  return {
    workspace,
    axes,
    marchStep: survey.grid.march.step,
    frequencies,
    frequencyCount: unit.frequencies.length,
    groups,
    rows,
    rowLength,
    values,
    angularFrequencies: workspace.table(realVectors, omegas),
    get(frequency, position, component = 0) {
      const index = indexOf(frequency, position, component);
      return { real: numbers[index], imaginary: numbers[index + lanes] };
    },
    set(frequency, position, { real, imaginary }, component = 0) {
      const index = indexOf(frequency, position, component);
      numbers[index] = real;
      numbers[index + lanes] = imaginary;
    },
  };
}

/** Copies a starter's table into the lanes. */
export function loadField(field: Field, table: Table): void {
  const width = field.axes[0].interior.count;
  for (let component = 0; component < field.rows / field.groups; component++) {
    const real = columnValues(table, 2 * component);
    const imaginary = columnValues(table, 2 * component + 1);
    for (let frequency = 0, at = 0; at < real.length; frequency++) {
      for (let position = 0; position < width; position++, at++) {
        field.set(frequency, position, { real: real[at], imaginary: imaginary[at] }, component);
      }
    }
  }
}

/** The table that every slice of this field carries. */
export function viewField(field: Field): Table {
  const counting = (name: string, count: number): Axis => ({
    name,
    count,
    step: 1,
    origin: 0,
    unit: '',
  });
  const positions = field.axes.map(({ interior, before, count }) => ({
    ...interior,
    count,
    origin: interior.origin - before * interior.step,
  }));
  return gridTable(
    {
      title: 'Wavefield',
      axes: [
        counting('row', field.rows),
        ...positions,
        counting('part', 2),
        counting('lane', field.workspace.lanes),
      ],
      columns: [{ name: 'field', unit: '' }],
    },
    [field.values.numbers],
  );
}
