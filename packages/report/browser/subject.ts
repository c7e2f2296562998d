import { indexUnit, type Axis, type Quantity, type Samples } from '@paraxial/core';
import { axisTitle, layerValues, type Layer, type Part, type Span } from '@paraxial/plot/looking';
import type { Companion, Figure } from '../src/content.ts';
import type { Side } from './frame.ts';
import type { Reading } from './stage.ts';
import { inWords, nodeInWords, nodesIn, rowAt, unpacked } from './values.ts';

export const axisName = ({ name }: Quantity): string =>
  axisTitle({ name, unit: '' }).replaceAll('_', ' ');

export function sideAlong(axis: Axis, span: Span): Side {
  const isWhole = Number.isInteger(axis.step) && !axis.nodes;
  const counts = axis.unit === indexUnit || (axis.unit === '' && isWhole);
  return { ...span, counts, quantity: { name: axisName(axis), unit: axis.unit } };
}

/** A figure's values, and what the reader has chosen of them. */
export class Subject {
  /** For each axis, the node at which it is held while it is not in view. */
  held: number[];
  /** The run that others are taken from, and the one that an image sets beside it. */
  pair: [reference: number, other: number] = [0, 1];
  showsDifference = false;
  private readonly made = new Map<string, unknown>();

  constructor(
    readonly figure: Figure,
    public layer: Layer,
    readonly runs: readonly string[],
    readonly medium?: Companion,
  ) {
    this.held = figure.axes.map(() => 0);
  }

  /** Works something out once for each layer and `key`. */
  once<Made>(key: readonly unknown[], make: () => Made): Made {
    const name = JSON.stringify([this.layer.title, key]);
    if (!this.made.has(name)) this.made.set(name, make());
    return this.made.get(name) as Made;
  }

  values(run: number, part: Part = this.layer.parts[0]): Samples {
    return this.once(['values', run, part], () =>
      layerValues(this.layer.form, part, this.figure.runs[run].map(unpacked)),
    );
  }

  /** A run less the reference. Phases differ by at most half a turn. */
  difference(run: number, part: Part = this.layer.parts[0]): Samples {
    return this.once(['difference', this.pair[0], run, part], () => {
      const reference = this.values(this.pair[0], part);
      return this.values(run, part).map((value, row) => {
        const gap = value - reference[row];
        return this.layer.form === 'phase' ? gap - 360 * Math.round(gap / 360) : gap;
      });
    });
  }

  /** What is shown, under the name that chooses its scale. */
  get quantity(): Quantity {
    const { name, unit } = this.layer;
    return { name: this.showsDifference ? 'difference' : name, unit };
  }

  /** The same, as it is lettered. */
  get caption(): Quantity {
    const { title, unit } = this.layer;
    return { name: this.showsDifference ? `${title}: difference` : title, unit };
  }

  /** The coordinates of a node, but for the axis `skipped`. */
  place(nodes: readonly number[], skipped?: number): Reading[] {
    return this.figure.axes.flatMap((axis, at): Reading[] =>
      at === skipped ? [] : [[axis.name.replaceAll('_', ' '), nodeInWords(axis, nodes[at])]],
    );
  }

  /** What else is known at a node: the other layers of a lone run, and the companions. */
  context(nodes: readonly number[], layers: readonly Layer[]): Reading[] {
    const { axes, companions, runs } = this.figure;
    const row = rowAt(axes, nodes);
    const columns = runs[0].map((column) => unpacked(column).subarray(row, row + 1));
    const isAlone = runs.length === 1 && this.layer.parts.length === 1;
    const others = layers.filter((layer) => isAlone && layer !== this.layer).slice(0, 12);
    return [
      ...others.map(({ title, unit, form, parts }): Reading => {
        return [title, inWords(layerValues(form, parts[0], columns)[0], unit)];
      }),
      ...[...companions, ...(this.medium ? [this.medium] : [])].map((companion): Reading => {
        const own = rowAt(companion.axes, nodesIn(companion, axes, nodes));
        return [companion.name, inWords(unpacked(companion.values)[own], companion.unit)];
      }),
    ];
  }
}
