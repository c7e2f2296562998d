import { InputError } from '@paraxial/core';
import { product, type StoredArray } from '../arrays/stored-array.ts';
import type { OpenFile } from '../binary/file.ts';
import { numberBytes, type NumberType } from '../binary/numbers.ts';
import { checkLimit } from '../limits.ts';
import { oneLine } from '../text/decode.ts';
import { readNpyHeader } from './header.ts';

const kinds: Readonly<Record<string, string>> = { f: 'float', i: 'int', u: 'uint' };

function numberType(path: string, descriptor: string | undefined): NumberType {
  const [, kind, bytes] = /^[<>|=]?([fiu])([1248])$/.exec(descriptor ?? '') ?? [];
  const type = `${kinds[kind]}${8 * Number(bytes)}`;
  if (type in numberBytes) return type as NumberType;
  const found = descriptor === undefined ? 'records' : `values of type ${oneLine(descriptor)}`;
  throw new InputError({
    place: path,
    problem: `the array holds ${found}, not real floats or integers`,
    cure: "Save it as plain numbers: numpy.save(name, array.astype('float32')).",
  });
}

export function storedNpy(file: OpenFile): StoredArray {
  const { path, size } = file;
  const { descriptor, fortranOrder, shape, start } = readNpyHeader(file);
  const type = numberType(path, descriptor);
  checkLimit('axes', shape.length, path);
  if (shape.length === 0 || shape.includes(0)) {
    throw new InputError({
      place: path,
      problem: `the array has the shape (${shape.join(', ')}), which is no grid`,
      cure: 'Save an array with one axis or more, and a value or more along each.',
    });
  }
  const expected = start + product(shape) * numberBytes[type];
  if (size !== expected) {
    throw new InputError({
      place: path,
      problem: `the file has ${size} bytes, but its header and ${shape.join(' × ')} ${type} values take ${expected}`,
      cure:
        size < expected
          ? 'The file was probably cut off: copy it again.'
          : 'It may hold several arrays: save one alone.',
    });
  }
  return {
    axes: shape.map((count) => ({ count })),
    files: [path],
    data: { path, start, type, byteOrder: descriptor?.startsWith('>') ? 'big' : 'little' },
    ...(fortranOrder && { strides: shape.map((_, axis) => product(shape.slice(0, axis))) }),
  };
}
