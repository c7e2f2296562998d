import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { bytesOf, refusal, scratchFolder } from '../files.fixture.ts';
import { readArray } from '../index.ts';
import { segyBytes } from '../traces/trace-bytes.fixture.ts';

const { folder, save } = scratchFolder();
const six = [1, -2, 3, 4, 5, 600];
const singles = () => bytesOf(Float32Array.from(six));
const valuesIn = (...given: Parameters<typeof readArray>) => [...readArray(...given).values];

describe('RSF', () => {
  const header =
    'sfspike\trsf/book:\tsomeone\n\n\tn1=9 n2=2 n3=1 d3=1\n\tdata_format="native_float" in="old.rsf@"\n' +
    'sfput\n\tn1=3 d1=0.0125 o1=-1e-1 label1="Depth below sea" unit1=km\n' +
    '\tlabel2= title="n1=7 is no count" in="v.rsf@"\n';
  const data = save('v.rsf@', singles());
  const axes = [
    { count: 2 },
    { count: 3, step: 0.0125, origin: -0.1, name: 'Depth below sea', unit: 'km' },
  ];

  it('takes the last assignments, and leaves out what is not stated', () => {
    const path = save('v.rsf', header);
    expect(readArray(path)).toEqual({ axes, values: Float32Array.from(six), files: [path, data] });
  });

  it.each([
    ['UTF-16', iconv.encode(header, 'utf16le', { addBOM: true })],
    ['a mark and CRLF', `\ufeff${header.replaceAll('\n', '\r\n')}`],
    ['capital keys', header.replace(/\b(n\d|d\d|o\d|in)=/g, (key) => key.toUpperCase())],
    [
      'spaces around =',
      header.replace('o1=', 'o1 = ').replace('d1=', 'd1= ').replace('n2=', 'n2 ='),
    ],
    ['single quotes', header.replace('"Depth below sea"', "'Depth below sea'")],
  ])('reads a header with %s alike', (_, text) => {
    expect(readArray(save('other.rsf', text)).axes).toEqual(axes);
  });

  it.each([
    ['xdr_float', singles().swap32()],
    ['native_int', bytesOf(Int32Array.from(six))],
    ['xdr_int', bytesOf(Int32Array.from(six)).swap32()],
    ['native_short', bytesOf(Int16Array.from(six))],
    ['xdr_double', bytesOf(Float64Array.from(six)).swap64()],
    ['ascii_float', '1 -2. 3e0\r\n4\t5 +600\n'],
  ])('reads embedded %s', (format, bytes) => {
    const path = save('all.rsf', `n1=3 n2=2 data_format=${format} in="stdin"\n\f\f\x04`, bytes);
    expect(valuesIn(path)).toEqual(six);
    expect(readArray(path).files).toEqual([path]);
  });

  it('finds the data by absolute path, or beside a header that has been moved', () => {
    mkdirSync(join(folder, 'headers'));
    expect(valuesIn(save('headers/v.rsf', `${header} in="${data}"`))).toEqual(six);
    expect(valuesIn(save('headers/v.rsf', `${header} in=../v.rsf@`))).toEqual(six);
    expect(valuesIn(save('moved.rsf', `${header} in="${folder}/gone/v.rsf@"`))).toEqual(six);
  });

  it('turns an axis with a negative step round', () => {
    const array = readArray(save('reversed.rsf', `${header} d1=-10 o1=50`));
    expect(array.axes[1]).toMatchObject({ step: 10, origin: 30 });
    expect([...array.values]).toEqual([3, -2, 1, 600, 5, 4]);
  });

  it.each([
    ['d1=12,5', /line 8: d1 is "12,5", which is not a number/],
    ['n2=0', /line 8: n2 is "0"/],
    ['n2=3', /24 bytes, but n1=3 n2=3 of float32.*need 36.*cut off/],
    ['n2=1', /24 bytes.*need 12/],
    ['n1=2000000000 n2=2000000000', /24 bytes/],
    ['data_format=native_complex', /line 8: data_format is "native_complex"/],
    ['in=lost.bin', /line 8: .*there is no file .*lost.bin/],
    ['in=stdin', /no data follow the header/],
    ['data_format=ascii_float in=stdin\n\f\f\x041 2\n3,5', /line 2 of the data: "3,5" is not/],
  ])('refuses %j', (extra, message) => {
    expect(refusal(() => readArray(save('bad.rsf', header + extra)))).toMatch(message);
  });

  it('names a missing key', () => {
    expect(refusal(() => readArray(save('bad.rsf', 'in=v.rsf@')))).toMatch(/has no n1=/);
    expect(refusal(() => readArray(save('bad.rsf', 'n1=6 in=v.rsf@')))).toMatch(/no data_format=/);
  });
});

describe('NPY', () => {
  const npy = (descr: string, shape: string, data: Buffer, order = 'False', version = 1) => {
    const text = `{'descr': ${descr}, 'fortran_order': ${order}, 'shape': ${shape}, }\n`;
    const length = Buffer.alloc(version === 1 ? 2 : 4);
    length.writeUInt16LE(text.length);
    return save('a.npy', Buffer.of(0x93), 'NUMPY', Buffer.of(version, 0), length, text, data);
  };

  it.each([
    ['<f4', singles()],
    ['>f4', singles().swap32()],
    ['<f8', bytesOf(Float64Array.from(six))],
    ['>i2', bytesOf(Int16Array.from(six)).swap16()],
    ['<i8', bytesOf(BigInt64Array.from(six, BigInt))],
    ['>f2', Buffer.from('3c00c00042004400450060b0', 'hex')],
  ])('reads %s in each version', (descr, data) => {
    for (const version of [1, 2, 3]) {
      const array = readArray(npy(`'${descr}'`, '(2, 3)', data, 'False', version));
      expect(array.axes).toEqual([{ count: 2 }, { count: 3 }]);
      expect([...array.values]).toEqual(six);
    }
  });

  it('puts Fortran order into C order', () => {
    expect(valuesIn(npy("'<f4'", '(2L, 3L)', singles(), 'True'))).toEqual([1, 3, 5, -2, 4, 600]);
  });

  it.each([
    ["'<c8'", '(3,)', /values of type <c8/],
    ["'|O'", '(3,)', /values of type \|O/],
    ["[('a', '<f4')]", '(6,)', /holds records/],
    ["'<f4'", '(0, 3)', /shape \(0, 3\)/],
    ["'<f4'", '(3, 3)', /has 94 bytes.*3 × 3 float32 values take 106.*cut off/],
    ["'<f4'", 'None', /gives no shape/],
  ])('refuses %s of shape %s', (descr, shape, message) => {
    expect(refusal(() => readArray(npy(descr, shape, singles())))).toMatch(message);
  });
});

describe('raw', () => {
  it('reads either order and precision into the memory that it is given', () => {
    const counts = [2, 3];
    const shared = new Float32Array(new SharedArrayBuffer(32), 8);
    expect(readArray(save('a.bin', singles()), { counts }, () => shared).values).toBe(shared);
    expect([...shared]).toEqual(six);
    const doubles = save('a.bin', bytesOf(Float64Array.from(six)).swap64());
    expect(valuesIn(doubles, { counts, byteOrder: 'big', type: 'float64' })).toEqual(six);
  });

  it('converts a file of many pieces', () => {
    const values = Float32Array.from({ length: 100_001 }, (_, index) => 1500 + index);
    const path = save('long.bin', bytesOf(values).swap32());
    expect(readArray(path, { counts: [100_001], byteOrder: 'big' }).values).toEqual(values);
  });

  it('explains a size that does not fit', () => {
    const path = save('a.bin', singles());
    const message = (counts: number[]) => refusal(() => readArray(path, { counts }));
    expect(message([3])).toMatch(/has 24 bytes, but 3 float32 values take 12.*float64/);
    expect(message([2, 5])).toMatch(/take 40.*2 × 3 would fit.*cut off/);
    expect(message([4])).toMatch(/Fortran record markers/);
    expect(refusal(() => readArray(path))).toMatch(/give the count along each axis/);
    expect(refusal(() => readArray(save('a.bin', segyBytes()), { counts: [1095] }))).toMatch(
      /SEG-Y/,
    );
  });
});
