import type { Quantity, Samples, TableDescription } from '@paraxial/core';
import { axisTitle } from '../labels.ts';

/** One column, or the two that make a complex number, by their places. */
export interface Part {
  readonly label: string;
  readonly real: number;
  readonly imaginary?: number;
}

/** Something to look at: a column, or what is made of a complex pair. */
export interface Layer extends Quantity {
  /** With no unit. */
  readonly title: string;
  readonly form: 'real' | 'imaginary' | 'modulus' | 'loss' | 'phase';
  /** An image shows the first. Curves show all on one scale. */
  readonly parts: readonly Part[];
}

/** The columns, with `re` and `im`, `real` and `imaginary`, or `u_re` and `u_im` taken together. */
export function partsOf(columns: readonly Quantity[]): Part[] {
  const names = columns.map(({ name }) => name);
  const partners = names.map((name) => {
    if (name === 'real') return names.indexOf('imaginary');
    return /(^|_)re$/.test(name) ? names.indexOf(`${name.slice(0, -2)}im`) : -1;
  });
  return names.flatMap((name, real): Part[] => {
    if (partners.includes(real)) return [];
    if (partners[real] < 0) return [{ label: name, real }];
    const label = name === 'real' ? 'wave' : name === 're' ? 'pressure' : name.slice(0, -3);
    return [{ label, real, imaginary: partners[real] }];
  });
}

/** The path of an option, such as an inversion's unknown, stays as the user wrote it. */
const plainTitle = (name: string): string =>
  name.includes('.') ? name : axisTitle({ name, unit: '' }).replaceAll('_', ' ');

function complexLayers(parts: readonly Part[], unit: string, prefix: string): Layer[] {
  const layer = (form: Layer['form'], name: string, words: string, own = unit): Layer => ({
    form,
    name,
    title: prefix ? `${prefix}, ${words}` : plainTitle(words),
    unit: own,
    parts,
  });
  const [real, imaginary, phase] = [
    layer('real', 'real', 'real part'),
    layer('imaginary', 'imaginary', 'imaginary part'),
    layer('phase', 'phase', 'phase', 'deg'),
  ];
  // Only pressure has the scale that makes a loss of it.
  if (['pressure', 'modelled'].includes(parts[0].label))
    return [layer('loss', 'tl', 'loss', 'dB'), phase, real, imaginary];
  return [real, imaginary, layer('modulus', 'modulus', 'modulus'), phase];
}

/** The most telling comes first. */
export function layersOf({ columns, chart }: Pick<TableDescription, 'columns' | 'chart'>): Layer[] {
  const parts = partsOf(columns);
  if (chart && parts.length > 1)
    return [{ name: 'value', title: 'Value', unit: columns[0].unit, form: 'real', parts }];
  const [modelled, observed] = ['pressure', 'observed'].map((name) =>
    parts.find(({ label, imaginary }) => label === name && imaginary !== undefined),
  );
  if (modelled && observed)
    return complexLayers([{ ...modelled, label: 'modelled' }, observed], '', '');
  const layers = parts.flatMap((part): Layer[] => {
    const { name, unit } = columns[part.real];
    if (part.imaginary === undefined)
      return [{ name, unit, title: plainTitle(name), form: 'real', parts: [part] }];
    return complexLayers([part], unit, parts.length > 1 ? part.label : '');
  });
  return layers.sort((one, other) => Number(other.name === 'cost') - Number(one.name === 'cost'));
}

/** A level with no phase has NaN for its imaginary part. */
const modulus = (real: number, imaginary: number): number => Math.hypot(real, imaginary || 0);

const forms: Readonly<Record<Layer['form'], (real: number, imaginary: number) => number>> = {
  real: (real) => real,
  imaginary: (_, imaginary) => imaginary,
  modulus,
  loss: (real, imaginary) => -20 * Math.log10(modulus(real, imaginary)),
  phase: (real, imaginary) => (180 / Math.PI) * Math.atan2(imaginary, real),
};

export function layerValues(form: Layer['form'], part: Part, columns: readonly Samples[]): Samples {
  if (part.imaginary === undefined) return columns[part.real];
  const imaginary = columns[part.imaginary];
  return columns[part.real].map((real, at) => forms[form](real, imaginary[at]));
}
