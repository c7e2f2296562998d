import { numberBytes } from '../binary/numbers.ts';
import { checkLimit } from '../limits.ts';
import { oneLine } from '../text/decode.ts';
import { defaultFills, product } from './classic-layout.ts';
import type { Attributes, Slab, Variable } from './contracts.ts';

type Owner = { readonly attributes: Attributes };

/** Empty where the attribute is absent. */
export function textOf({ attributes }: Owner, name: string): string {
  const value = attributes.get(name);
  return typeof value === 'string' ? oneLine(value).trim() : '';
}

export function numbersOf({ attributes }: Owner, name: string): readonly number[] {
  const value = attributes.get(name) ?? [];
  if (typeof value !== 'string') return [...value];
  return [Number.parseFloat(value)].filter(Number.isFinite);
}

/** From a stored value to a true one, or to NaN. CF compares with the fills before it scales. */
function unpacking(variable: Variable): (stored: number) => number {
  const { type } = variable;
  const [[scale = 1], [offset = 0], [fill = defaultFills[type] ?? NaN]] = [
    'scale_factor',
    'add_offset',
    '_FillValue',
  ].map((name) => numbersOf(variable, name));
  const gaps = [fill, ...numbersOf(variable, 'missing_value')].map((gap) =>
    type === 'float32' ? Math.fround(gap) : gap,
  );
  const isUnsigned = type.startsWith('int') && /^true$/i.test(textOf(variable, '_Unsigned'));
  const wrap = isUnsigned ? 2 ** (8 * numberBytes[type]) : 0;
  const unsigned = (stored: number): number => (stored < 0 ? stored + wrap : stored);
  const limits = ['valid_range', 'valid_min', 'valid_max'];
  const [range, [low], [high]] = limits.map((name) => numbersOf(variable, name).map(unsigned));
  const [least = low, most = high] = range;
  const isOutside = (value: number): boolean => value < least || value > most;
  // CF gives the valid range in stored values, but many files give it in true ones, as floats.
  const mayBeTrue = limits.some((name) => variable.attributes.get(name) instanceof Float64Array);
  return (stored) => {
    if (gaps.includes(stored) || !Number.isFinite(stored)) return NaN;
    const value = unsigned(stored) * scale + offset;
    return isOutside(unsigned(stored)) && (!mayBeTrue || isOutside(value)) ? NaN : value;
  };
}

/** For coordinates, which are often moved by a turn with their valid range left as it was. */
export function allValues(path: string, variable: Variable): Float64Array {
  checkLimit('axisNodes', product(variable.shape), `${path}, variable ${variable.name}`);
  const attributes = new Map(
    [...variable.attributes].filter(([name]) => !name.startsWith('valid_')),
  );
  const slabs = variable.shape.map((count) => ({ start: 0, count, stride: 1 }));
  return Float64Array.from(variable.read(slabs), unpacking({ ...variable, attributes }));
}

/** A slab, the place of its first index in the list that it came from, and which way it runs there. */
interface Run extends Slab {
  readonly place: number;
  readonly direction: number;
}

function runsOf(indices: ArrayLike<number>): Run[] {
  const runs: Run[] = [];
  for (let first = 0; first < indices.length;) {
    const step = indices[first + 1] - indices[first] || 1;
    let last = first;
    while (indices[last + 1] - indices[last] === step) last++;
    const [place, count] = [step > 0 ? first : last, last - first + 1];
    const stride = count > 1 ? Math.abs(step) : 1;
    runs.push({ start: indices[place], count, stride, place, direction: Math.sign(step) });
    first = last + 1;
  }
  return runs;
}

/**
 * The true values at the indices listed for each named dimension, in the order of `picks`, slowest
 * first. Any other dimension is read at its first index.
 */
export function gather(
  variable: Variable,
  picks: readonly (readonly [dimension: string, indices: ArrayLike<number>])[],
): Float32Array {
  const counts = picks.map(([, indices]) => indices.length);
  const values = new Float32Array(product(counts));
  const unpack = unpacking(variable);
  const places = variable.dimensions.map((name) => picks.findIndex(([picked]) => picked === name));
  const steps = places.map((place) => product(counts.slice(place + 1)));
  const blocks = places.reduce<Run[][]>(
    (heads, place) =>
      heads.flatMap((head) => runsOf(picks[place]?.[1] ?? [0]).map((run) => [...head, run])),
    [[]],
  );
  for (const runs of blocks) {
    const stored = variable.read(runs);
    let next = 0;
    const scatter = (dimension: number, base: number): void => {
      const { place, count, direction } = runs[dimension];
      for (let index = 0; index < count; index++) {
        const at = base + (place + direction * index) * steps[dimension];
        if (dimension < runs.length - 1) scatter(dimension + 1, at);
        else values[at] = unpack(stored[next++]);
      }
    };
    scatter(0, 0);
  }
  return values;
}
