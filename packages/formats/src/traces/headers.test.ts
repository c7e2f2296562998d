import { describe, expect, it } from 'vitest';
import { refusal, scratchFolder } from '../files.fixture.ts';
import { openTraces, type TraceOverrides } from '../index.ts';
import { segyBytes, suBytes } from './trace-bytes.fixture.ts';

const { save } = scratchFolder();
type Options = NonNullable<Parameters<typeof segyBytes>[0]>;
const open = (options: Options, overrides?: TraceOverrides) =>
  openTraces(save('line.sgy', segyBytes(options)), overrides);
const eastings = (options: Options, coordinates?: TraceOverrides['coordinates']) => {
  const found = open(options, { coordinates }).headers().coordinates;
  return found && [...found.east];
};
/** Words that start at the given value and grow by 10 from trace to trace. */
const growing =
  (starts: Record<number, number>, ...fixed: [number, 'i16' | 'i32', number][]): Options['words'] =>
  (trace) => [
    ...Object.entries(starts).map(([byte, start]) => [+byte, 'i32', start + 10 * trace] as const),
    ...fixed,
  ];

describe('trace positions', () => {
  const everyPair = { words: growing({ 73: 100, 81: 300, 181: 700, 201: 900 }) };

  it('are the midpoints unless other words are named', () => {
    expect(eastings(everyPair)).toEqual([200, 210, 220]);
    expect(eastings(everyPair, 'midpoint')).toEqual([200, 210, 220]);
    expect(eastings(everyPair, 'source')).toEqual([100, 110, 120]);
    expect(eastings(everyPair, 'receiver')).toEqual([300, 310, 320]);
    expect(eastings(everyPair, 'cdp')).toEqual([700, 710, 720]);
    expect(eastings(everyPair, { xByte: 201 })).toEqual([900, 910, 920]);
    const named = open(everyPair, { coordinates: { xByte: 201, yByte: 73 } });
    expect([...named.headers().coordinates!.north]).toEqual([100, 110, 120]);
  });

  it('come from the words that vary', () => {
    expect(eastings({ words: growing({ 73: 0 }) })).toEqual([0, 10, 20]);
    expect(eastings({ words: growing({ 81: 50 }) })).toEqual([50, 60, 70]);
    const fixedEnds = growing({ 181: 700 }, [73, 'i32', 5], [81, 'i32', 5]);
    expect(eastings({ words: fixedEnds })).toEqual([700, 710, 720]);
    expect(eastings({ words: growing({}, [181, 'i32', 6000]) })).toBeUndefined();
  });

  it('trust the CDP words over one end of the spread only from revision 1', () => {
    const words = growing({ 73: 100, 181: 700 });
    expect(eastings({ words, revision: 1 })).toEqual([700, 710, 720]);
    expect(eastings({ words, revision: 0 })).toEqual([100, 110, 120]);
  });

  it('honour the scalar and feet', () => {
    expect(eastings({ words: growing({ 73: 3 }, [71, 'i16', -10]) })).toEqual([0.3, 1.3, 2.3]);
    expect(eastings({ words: growing({ 73: 3 }, [71, 'i16', 100]) })).toEqual([300, 1300, 2300]);
    const words = growing({ 73: 1250 }, [37, 'i32', -2500]);
    const { coordinates, offsets } = open({ words, binary: [[3255, 'i16', 2]] }).headers();
    expect([coordinates!.east[0], offsets[0]]).toEqual([381, -762]);
  });

  it('take the doubles of a revision 2 extension, unscaled', () => {
    const words: Options['words'] = (trace) => [
      [71, 'i16', -10],
      [181, 'i32', 50],
      [240 + 161, 'f64', 1234.5678 * trace],
    ];
    const extended = { revision: 2, headerBytes: 480, binary: [[3507, 'i16', 1]], words } as const;
    expect(eastings(extended)).toEqual([5, 1234.5678, 2469.1356]);
    const onTheAxis: Options['words'] = (trace) => [...words(trace), [240 + 169, 'f64', 7]];
    expect(eastings({ ...extended, words: onTheAxis })).toEqual([0, 1234.5678, 2469.1356]);
  });

  it.each([2, 3, 4])('are not taken from angles (unit code %i)', (unit) => {
    const words = growing({ 73: 100 }, [89, 'i16', unit]);
    const file = open({ words });
    expect(file.warnings).toEqual([expect.stringMatching(/line.sgy: the coordinates are in/)]);
    expect(file.headers().coordinates).toBeUndefined();
    expect(file.warnings).toHaveLength(1);
    expect(eastings({ words }, { xByte: 73 })).toEqual([100, 110, 120]);
  });

  it('do not vary merely because a dead trace has a blank header', () => {
    const words: Options['words'] = (trace) =>
      trace === 1 ? [[73, 'i32', 500]] : [[29, 'i16', trace === 0 ? 2 : 3]];
    const { dead, coordinates } = open({ words }).headers();
    expect([...dead]).toEqual([1, 0, 1]);
    expect(coordinates).toBeUndefined();
  });

  it("fall back on SU's d2 and f2", () => {
    const su = (words: Options['words']) => openTraces(save('line.su', suBytes({ words })));
    const grid = [
      [189, 'f32', 0.1],
      [193, 'f32', 5],
    ] as const;
    expect([...su(() => grid).headers().coordinates!.east]).toEqual([5, 5.1, 5.2]);
    const both = su((trace) => [...grid, [73, 'i32', trace]]);
    expect([...both.headers().coordinates!.east]).toEqual([0, 1, 2]);
  });

  it('cannot be sought where there are none', () => {
    const su = save('line.su', suBytes());
    expect(refusal(() => openTraces(su, { coordinates: 'cdp' }))).toMatch(/no CDP X and Y/);
    expect(refusal(() => eastings({}, { xByte: 238 }))).toMatch(/byte 238.*from 1 to 237/);
    const file = open({}, { coordinates: 'source' });
    expect(file.headers().coordinates).toBeUndefined();
    expect(file.warnings).toEqual([expect.stringContaining('the same on every trace')]);
  });
});
