import { keptNodes, nodeCount, rowSteps } from '@paraxial/core';
import { axisTitle } from '@paraxial/plot/looking';
import type { Figure, Sheet } from '../src/content.ts';
import { inWords, nodeInWords, unpacked } from './values.ts';

/** More would be no table to read. */
const mostRows = 2000;

/** Whether a result is better read than drawn: it has one node, or its nodes have names. */
export function isSheet({ axes }: Figure): boolean {
  const isNamed = axes.every(({ labels, count }) => labels || count === 1);
  return isNamed && nodeCount(axes) <= mostRows;
}

export function sheetOf({ title, axes, columns, runs }: Figure, labels: readonly string[]): Sheet {
  const values = runs.flat().map(unpacked);
  const steps = rowSteps(axes);
  if (axes.length === 2 && values.length === 1 && axes[1].labels) {
    // The rows are numbered, since long names would not fit over the columns.
    const across = keptNodes(axes[1].count, 1);
    const isSquare = axes[0].labels?.join() === axes[1].labels.join();
    return {
      title,
      headings: [
        '',
        ...across.map((node) => (isSquare ? `${node + 1}` : nodeInWords(axes[1], node))),
      ],
      rows: keptNodes(axes[0].count, 1).map((row) => [
        `${isSquare ? `${row + 1}. ` : ''}${nodeInWords(axes[0], row)}`,
        ...across.map((node) => inWords(values[0][row * steps[0] + node], columns[0].unit, 3)),
      ]),
    };
  }
  const headings = runs.flatMap((_, run) =>
    columns.map((column) => [labels[run], axisTitle(column)].filter(Boolean).join(': ')),
  );
  return {
    title,
    headings: [...axes.map(({ name }) => axisTitle({ name, unit: '' })), ...headings],
    rows: keptNodes(nodeCount(axes), 1).map((row) => [
      ...axes.map((axis, at) => nodeInWords(axis, Math.floor(row / steps[at]) % axis.count)),
      ...values.map((column) => inWords(column[row], '', 7)),
    ]),
  };
}
