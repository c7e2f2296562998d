import { realpathSync, statSync } from 'node:fs';
import { InputError, isInputError } from '@paraxial/core';
import type { Dataset as Stored, Group } from 'h5wasm/node';
import type { Numbers, NumberType } from '../binary/numbers.ts';
import { limits, pastLimit } from '../limits.ts';
import { oneLine } from '../text/decode.ts';
import { isTimeout, withTimeLimit } from '../time-limit.ts';
import type { Attribute, Attributes, Dataset, Variable } from './contracts.ts';

/** HDF5's classes of data. */
const [integers, floats, strings] = [0, 1, 3];

/** Damage can send the library into an endless loop, so it gets this long, and more for a large file. */
const [leastSeconds, bytesPerSecond] = [10, 1e6];

/** The library throws its whole stack of errors, with the cause last. */
function guarded<Result>(path: string, action: () => Result): Result {
  const seconds = Math.round(leastSeconds + statSync(path).size / bytesPerSecond);
  try {
    return withTimeLimit(seconds, action);
  } catch (error) {
    if (isInputError(error)) throw error;
    if (isTimeout(error)) {
      const problem = `reading the NetCDF-4 file did not end within ${seconds} s, so it is probably damaged`;
      throw new InputError({ place: path, problem, cure: 'Download or copy it again.' });
    }
    const report = String((error as Error).message ?? error);
    const cause = [...report.matchAll(/\(\): (.+)/g)].at(-1)?.[1] ?? report.slice(0, 200);
    const stated = /truncated file: eof = (\d+).*stored_eof = (\d+)/.exec(report);
    throw new InputError({
      place: path,
      problem: stated
        ? `the file is cut off: its header promises ${stated[2]} bytes, but it holds ${stated[1]}`
        : `the NetCDF-4 file cannot be read (${oneLine(cause)})`,
      cure: `Download or copy it again.${stated ? '' : ' If it is whole, convert it with nccopy -k cdf5.'}`,
    });
  }
}

function attributesOf(owner: Stored | Group): Attributes {
  const attributes = new Map<string, Attribute>();
  for (const [name, attribute] of Object.entries(owner.attrs)) {
    const { type } = attribute.metadata;
    if (![integers, floats, strings].includes(type)) continue;
    const values = [attribute.json_value ?? []].flat();
    if (type === strings) attributes.set(name, values.join(' '));
    else
      attributes.set(
        name,
        type === floats ? Float64Array.from(values, Number) : values.map(Number),
      );
  }
  return attributes;
}

const nameAt = (place: string): string => oneLine(place.slice(1));

function variableOf(path: string, stored: Stored, attributes: Attributes): Variable[] {
  const { type, size, signed, shape } = stored.metadata;
  if (!shape || (type !== integers && type !== floats)) return [];

  // A dimension with no coordinates is stored as an empty variable.
  if (String(attributes.get('NAME')).startsWith('This is a netCDF dimension but not')) return [];

  const name = nameAt(stored.path);
  const isScale = attributes.get('CLASS') === 'DIMENSION_SCALE';
  return [
    {
      name,
      dimensions: shape.map((_, at) => {
        if (isScale) return at === 0 ? name : `${name} ${at}`;
        return nameAt(stored.get_attached_scales(at)[0] ?? `/${name} ${at}`);
      }),
      shape,
      type: `${type === floats ? 'float' : signed ? 'int' : 'uint'}${8 * size}` as NumberType,
      attributes,
      read(slabs): Numbers {
        const values = guarded(path, () =>
          stored.slice(
            slabs.map(({ start, count, stride }) => [
              start,
              start + (count - 1) * stride + 1,
              stride,
            ]),
          ),
        );
        const isWide = values instanceof BigInt64Array || values instanceof BigUint64Array;
        return isWide
          ? Float64Array.from(values as ArrayLike<bigint>, Number)
          : (values as Numbers);
      },
    },
  ];
}

/** Opens a NetCDF-4 file for the length of one call. Only the parts asked for leave the disk. */
export async function withHdf5<Result>(
  path: string,
  use: (dataset: Dataset) => Result,
): Promise<Result> {
  // The build ships these 4 MB apart from the rest.
  const library = await import('h5wasm/node');
  (await library.ready).activate_throwing_error_handler();
  const file = guarded(path, () => new library.File(realpathSync(path), 'r'));
  let entries = 0;
  // A link may lead back to a group above it.
  const storedIn = (group: Group, level: number): Stored[] => {
    if (level > limits.nesting.most) throw pastLimit('nesting', path);
    const keys = group.keys();
    if ((entries += keys.length) > limits.entries.most) throw pastLimit('entries', path);
    return keys.flatMap((key) => {
      const entry = group.get(key);
      if (entry instanceof library.Group) return storedIn(entry, level + 1);
      return entry instanceof library.Dataset ? [entry] : [];
    });
  };
  const describe = (): Dataset => {
    const all = storedIn(file, 1).map((stored) => [stored, attributesOf(stored)] as const);
    return {
      path,
      format: 'NetCDF-4',
      attributes: attributesOf(file),
      variables: all.flatMap(([stored, attributes]) => variableOf(path, stored, attributes)),
      attributesOf: new Map(all.map(([stored, attributes]) => [nameAt(stored.path), attributes])),
    };
  };
  try {
    return use(guarded(path, describe));
  } finally {
    file.close();
  }
}
