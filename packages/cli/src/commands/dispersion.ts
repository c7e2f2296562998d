import { columnValues, coordinate, describeTable, shown, type Table } from '@paraxial/core';
import { analyseDispersion, type DispersionRequest, type Installation } from '@paraxial/runtime';
import { aligned, print, printJson } from '../text.ts';

/** The terminal gets the rows at multiples of these, and the first. The files get all. */
const printedSteps: Readonly<Record<string, number>> = { angle: 5, contrast: 0.1, azimuth: 7.5 };

function rowsOf(table: Table): { place: number; values: number[] }[] {
  const { axes, columns } = describeTable(table);
  return Array.from({ length: axes[0].count }, (_, node) => ({
    place: coordinate(axes[0], node),
    values: columns.map((__, column) => columnValues(table, column)[node]),
  }));
}

function tabulated(table: Table): string {
  const { title, axes, columns } = describeTable(table);
  const step = printedSteps[axes[0].name];
  const cell = (value: number): string => {
    if (Number.isNaN(value)) return '-';
    return step ? (Math.round(100 * value) / 100 + 0).toFixed(2) : shown(value, 4);
  };
  const rows = rowsOf(table)
    .filter(
      ({ place }, node) =>
        !step || node === 0 || Math.abs(place / step - Math.round(place / step)) < 1e-6,
    )
    .map(({ place, values }) => [shown(place, 3), ...values.map(cell)]);
  const heading = [axes[0].name.replaceAll('_', ' '), ...columns.map(({ name }) => name)];
  return `${title} (${columns[0].unit})\n${aligned([heading, ...rows])}\n`;
}

export async function dispersion(
  request: DispersionRequest,
  json: boolean,
  installation: Installation,
): Promise<void> {
  const { tables, outputs } = await analyseDispersion(request, installation);
  if (!json) return print([...tables.map(tabulated), ...outputs].join('\n'));
  const described = tables.map((table) => {
    const { name, title, axes, columns } = describeTable(table);
    const curves = columns.map((column, at) => [column.name, Array.from(columnValues(table, at))]);
    const nodes = rowsOf(table).map(({ place }) => place);
    return [
      name,
      {
        title,
        axis: axes[0].name,
        nodes,
        unit: columns[0].unit,
        schemes: Object.fromEntries(curves),
      },
    ];
  });
  printJson({ ...Object.fromEntries(described), outputs });
}
