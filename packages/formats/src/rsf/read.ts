import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, win32 } from 'node:path';
import { InputError } from '@paraxial/core';
import { product, type StoredArray } from '../arrays/stored-array.ts';
import { pieceBytes, withFile, type OpenFile } from '../binary/file.ts';
import { numberBytes, type NumberType } from '../binary/numbers.ts';
import type { ArrayFile } from '../contracts.ts';
import { checkLimit } from '../limits.ts';
import { oneLine } from '../text/decode.ts';
import { streamLines } from '../text/lines.ts';
import { assignedFrame } from './frame.ts';
import { mostAxes, readRsfHeader, type RsfHeader } from './header.ts';

type StatedAxis = ArrayFile['axes'][number];

const numberTypes = new Map<string, NumberType>([
  ['float', 'float32'],
  ['double', 'float64'],
  ['int', 'int32'],
  ['short', 'int16'],
  ['long', 'int64'],
  ['uchar', 'uint8'],
  ['byte', 'uint8'],
  ['char', 'int8'],
]);

/** NaN for all but a plain decimal: Number alone would take '' for 0. */
function parseDecimal(text: string): number {
  // Fortran writes a double's exponent with D, and a word processor has its own minus.
  const plain = text.replaceAll('\u2212', '-').replace(/d/i, 'e');
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

function fault(
  path: string,
  header: RsfHeader,
  key: string,
  why: string,
  cure: string,
): InputError {
  const found = header.assignments.get(key);
  return new InputError(
    found
      ? {
          place: `${path}, line ${found.line}`,
          problem: `${key} is "${oneLine(found.value).slice(0, 300)}", ${why}`,
          cure,
        }
      : { place: path, problem: `the RSF header has no ${key}=`, cure },
  );
}

function numberAt(path: string, header: RsfHeader, key: string): number | undefined {
  const stated = header.assignments.get(key)?.value;
  if (stated === undefined) return undefined;
  const value = parseDecimal(stated);
  if (Number.isFinite(value)) return value;
  const cure = 'Write it with a decimal point and nothing else, as in 12.5.';
  throw fault(path, header, key, 'which is not a number', cure);
}

function statedAxis(path: string, header: RsfHeader, number: number): StatedAxis {
  const text = (key: string): string | undefined => header.assignments.get(key + number)?.value;
  const [count, step, origin] = ['n', 'd', 'o'].map((key) => numberAt(path, header, key + number));
  if (count === undefined ? number === 1 : !(Number.isInteger(count) && count >= 1)) {
    const cure = `Give the number of values along the axis, as in n${number}=100.`;
    throw fault(path, header, `n${number}`, 'which is not a count', cure);
  }
  if (!Number.isFinite((origin ?? 0) + ((count ?? 1) - 1) * (step ?? 0))) {
    throw fault(path, header, `d${number}`, 'so the axis has no end', 'Correct the step.');
  }
  const [name, unit] = [text('label'), text('unit')];
  return {
    count: count ?? 1,
    ...(step && { step }),
    ...(origin !== undefined && { origin }),
    ...(name && { name }),
    ...(unit && { unit }),
  };
}

/** Slowest first, with every step positive. */
function statedGrid(path: string, header: RsfHeader): Pick<StoredArray, 'axes' | 'strides'> {
  const axes = Array.from({ length: mostAxes }, (_, axis) => statedAxis(path, header, axis + 1));
  // Programs leave n3=1 and the like behind them.
  while (axes.length > 1 && axes[axes.length - 1].count === 1) axes.pop();
  axes.reverse();
  if (axes.every(({ step = 1 }) => step > 0)) return { axes };
  const counts = axes.map((axis) => axis.count);
  return {
    axes: axes.map((axis) => {
      const { count, step = 1, origin = 0 } = axis;
      return step > 0 ? axis : { ...axis, step: -step, origin: origin + (count - 1) * step };
    }),
    strides: axes.map(({ step = 1 }, axis) => Math.sign(step) * product(counts.slice(axis + 1))),
  };
}

function statedFormat(path: string, header: RsfHeader): { form: string; type: NumberType } {
  // Before data_format existed, esize=0 marked text.
  const implied = header.assignments.get('esize')?.value === '0' ? 'ascii_float' : '';
  const format = header.assignments.get('data_format')?.value.toLowerCase() ?? implied;
  const [, form, name] = /^(native|xdr|ascii)_(\w+)$/.exec(format) ?? [];
  const type = numberTypes.get(name);
  if (type) return { form, type };
  const cure =
    'Use native_, xdr_ or ascii_ with float, double, int or short, as in data_format="native_float".';
  throw fault(path, header, 'data_format', 'which is not a format of real numbers', cure);
}

function dataPlace(path: string, header: RsfHeader): { path: string; start: number } {
  const stated = header.assignments.get('in')?.value;
  if (stated === undefined || stated === 'stdin' || stated === 'stdout') {
    if (header.dataStart !== undefined) return { path, start: header.dataStart };
    const cure = 'Name the data file, as in in="velocity.rsf@", or copy the whole file again.';
    throw fault(path, header, 'in', 'but no data follow the header', cure);
  }
  const folder = dirname(path);
  // A header keeps the data's first path when both are copied to another folder or machine.
  const tried = new Set([
    isAbsolute(stated) ? stated : join(folder, stated),
    join(folder, win32.basename(stated)),
  ]);
  const found = [...tried].find((candidate) => existsSync(candidate));
  if (found !== undefined) return { path: found, start: 0 };
  const why = `but there is no file ${oneLine([...tried].join(' or '))}`;
  throw fault(path, header, 'in', why, 'Put the data file beside the header, or correct in=.');
}

/** Fills `values` as far as the text goes, and gives the count of all its numbers. */
function readTextValues(file: OpenFile, start: number, values: Float64Array): number {
  let [count, number] = [0, 0];
  for (const line of streamLines(file, 'lineBytes', start)) {
    number++;
    // A comma between digits may be a decimal mark, so it stays in its word.
    for (const word of line.split(/[\s;]+|,(?!\d)/)) {
      if (word === '') continue;
      const value = parseDecimal(word);
      if (!Number.isFinite(value)) {
        throw new InputError({
          place: `${file.path}, line ${number}${start > 0 ? ' of the data' : ''}`,
          problem: `"${oneLine(word).slice(0, 40)}" is not a number`,
          cure: 'Write numbers with a decimal point, and separate them by spaces or line ends.',
        });
      }
      if (count < values.length) values[count] = value;
      count++;
    }
  }
  return count;
}

export function storedRsf(headerFile: OpenFile): StoredArray {
  const header = readRsfHeader(headerFile);
  const grid = statedGrid(headerFile.path, header);
  const { form, type } = statedFormat(headerFile.path, header);
  const { path, start } = dataPlace(headerFile.path, header);
  const counts = grid.axes.map((axis) => axis.count).reverse();
  const checkLength = (found: number, expected: number, unit: string): void => {
    if (found === expected) return;
    const shape = counts.map((count, axis) => `n${axis + 1}=${count}`).join(' ');
    throw new InputError({
      place: path,
      problem: `the data are ${found} ${unit}, but ${shape} of ${type} in ${headerFile.path} need ${expected}`,
      cure:
        found < expected
          ? 'The file was probably cut off: copy it again. Otherwise correct the header.'
          : 'Correct the counts or data_format in the header.',
    });
  };
  const data = withFile(path, (file): StoredArray['data'] => {
    if (form === 'ascii') {
      const [bytes, count] = [file.size - start, product(counts)];
      checkLimit('textBytes', bytes, path);
      // A number and its separator take two bytes or more.
      const room = Math.ceil(bytes / 2);
      if (count > room && bytes > pieceBytes) checkLength(room, count, 'numbers at most');
      const values = new Float64Array(Math.min(count, room));
      checkLength(readTextValues(file, start, values), count, 'numbers');
      return values;
    }
    checkLength(file.size - start, product(counts) * numberBytes[type], 'bytes');
    return { path, start, type, byteOrder: form === 'xdr' ? 'big' : 'little' };
  });
  const mapFrame = assignedFrame(
    (key) => header.assignments.get(key)?.value,
    (key) => numberAt(headerFile.path, header, key),
  );
  const unit = header.assignments.get('unit')?.value.trim();
  return { ...grid, data, unit, mapFrame, files: [...new Set([headerFile.path, path])] };
}
