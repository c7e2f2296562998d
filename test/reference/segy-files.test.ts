import { readFileSync } from 'node:fs';
import { detectFormat, inspectFile, openTraces } from '@paraxial/formats';
import { describe, expect, it } from 'vitest';
import { referencePath } from './data.ts';

interface Expected {
  kind: 'SEG-Y' | 'SU';
  byteOrder: string;
  traces: number;
  samples: number;
  dtMicros: number;
  text?: string;
  extTextHeaders?: number;
  extraTraceHeaders?: number;
  sum?: number;
  sumAbs?: number;
  min?: number;
  max?: number;
  firstTrace?: { offset: number; delrt: number };
}

const pathOf = (name: string) => referencePath('files', 'segy', name);
const files = Object.entries<Expected>(JSON.parse(readFileSync(pathOf('expected.json'), 'utf8')));

describe('public SEG-Y and SU files', () => {
  it('are all listed', () => {
    expect(files).toHaveLength(40);
  });

  it.each(files)('%s gives the listed values', (name, expected) => {
    const { traces, samples, sum = 0, sumAbs = 0 } = expected;
    const summary = inspectFile(pathOf(name));
    expect(summary).toMatchObject({
      format: expected.kind === 'SU' ? 'su' : 'segy',
      byteOrder: expected.byteOrder,
      traces,
      samples,
      sampleInterval: expected.dtMicros / 1e6 || null,
      min: expected.min ?? null,
      max: expected.max ?? null,
      nonFinite: 0,
    });
    expect(summary.textEncoding).toBe(expected.text);
    expect(summary.extendedTextHeaders).toBe(expected.extTextHeaders);
    expect(summary.extraTraceHeaders ?? 0).toBe(expected.extraTraceHeaders ?? 0);
    // Sums in double precision differ only by the order of their terms.
    expect(Math.abs((summary.sum as number) - sum)).toBeLessThanOrEqual(1e-14 * sumAbs);

    const file = openTraces(pathOf(name));
    const values = new Float64Array(traces * samples);
    file.read(0, traces, values);
    const magnitudes = values.reduce((total, value) => total + Math.abs(value), 0);
    expect(Math.abs(magnitudes - sumAbs)).toBeLessThanOrEqual(1e-14 * sumAbs);

    if (!expected.firstTrace) return;
    const { delays, offsets } = file.headers();
    const timeScalar = name === 'segyio/delay-scalar.sgy' ? 10 : 1;
    expect(delays[0]).toBe(expected.firstTrace.delrt / timeScalar / 1000);
    expect(offsets[0]).toBe(expected.firstTrace.offset);
  });

  it('draw a warning only where the IBM floats are not normalised', () => {
    const warned = files.filter(([name]) => openTraces(pathOf(name)).warnings.length > 0);
    expect(warned.map(([name]) => name)).toEqual(['obspy/00001034.sgy_first_trace']);
  });

  it('give positions only where they have them', () => {
    const coordinatesOf = (name: string) => openTraces(pathOf(name)).headers().coordinates;
    expect(coordinatesOf('usgs/31_81_PR.SGY')).toBeUndefined();
    expect(coordinatesOf('segyio/small.su')).toBeUndefined();
    const { east, north } = coordinatesOf('segyio/f3.sgy')!;
    expect([east[0], north[0]]).toEqual([620_197.2, 6_074_232.9]);
  });

  it('are told from the raw Marmousi grids', () => {
    const marmousi = (name: string) => referencePath('cases', 'marmousi', name);
    for (const name of ['vel', 'vel_midstep', 'ref', 'img_sumigpspi']) {
      expect(detectFormat(marmousi(`${name}_xfast.f32`))).toBeUndefined();
    }
    expect(inspectFile(marmousi('zo.su'))).toMatchObject({
      traces: 720,
      samples: 500,
      sampleInterval: 0.008,
      eastRange: [5000, 13_987.5],
      spacing: 12.5,
    });
  });
});
