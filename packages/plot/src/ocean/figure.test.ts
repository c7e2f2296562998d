import { axisThrough, coordinate, gridTable } from '@paraxial/core';
import { describe, expect, test } from 'vitest';
import { checkPlottable, renderPng } from '../index.ts';
import { decode, font } from '../picture.fixture.ts';
import { chosenViews } from './curves.ts';
import { planPanels } from './panels.ts';
import { lossSpan, rulerOf, sampleOfLosses, spanOf } from './scales.ts';
import { placeOf } from './view.ts';

const steps = (count, step) => Array.from({ length: count }, (_, node) => (node + 1) * step);
const [range, depth] = ['range', 'depth'].map((name) => (nodes) => axisThrough(name, 'm', nodes));
const frequency = (nodes) => axisThrough('frequency', 'Hz', nodes);
const time = axisThrough('t', 's', steps(100, 0.01));
const scene = {
  seabed: [
    [0, 80],
    [10000, 40],
  ],
  source: [0, 30],
};
const result = (axes, more = {}) => ({
  title: 'Loss',
  axes,
  columns: [{ name: 'tl', unit: 'dB' }],
  ...more,
});
const field = (first = [], ranges = steps(100, 100)) =>
  result([...first, depth(steps(100, 1)), range(ranges)], { name: 'field', scene });

/** `at` takes shares of the first panel's width and height. `value` takes the coordinates by name. */
function draw(description, value, { top = 60, height = 440 } = {}) {
  const places = description.axes.reduce(
    (outer, axis) =>
      outer.flatMap((place) =>
        steps(axis.count, 1).map((node) => ({ ...place, [axis.name]: coordinate(axis, node - 1) })),
      ),
    [{}],
  );
  const columns = description.columns.map((_, column) =>
    Float64Array.from(places, (place) => value(place, column)),
  );
  const { pixel } = decode(renderPng([gridTable(description, columns)], font));
  return (across, down) => pixel(100 + Math.floor(960 * across), top + Math.floor(height * down));
}

// The published ends of inferno, and the first two of Okabe and Ito's colours that curves take.
const [loud, quiet, blue, orange, white] = [
  [252, 255, 164],
  [0, 0, 4],
  [0, 114, 178],
  [213, 94, 0],
  [255, 255, 255],
];

describe('a field', () => {
  test('is bright where loud, veiled under the seabed, and marks the seabed and the source', () => {
    const at = draw(field(), (place) => (place.range < 5000 ? 40 : 80));
    expect([at(0.25, 0.68), at(0.75, 0.48)]).toEqual([loud, quiet]);
    expect(at(0.75, 0.52)[0]).toBeGreaterThan(50);
    expect(at(0.25, 0.72)[0]).toBeLessThan(220);
    expect([at(0.75, 0.5), at(0.75, 0.499)].some((colour) => Math.min(...colour) > 170)).toBe(true);
    expect(at(0.003, 0.3)).toEqual(white);
  });

  test('puts uneven ranges where they are', () => {
    const at = draw(field([], [100, 200, 300, 400, 8000, 8100, 10000]), (place) =>
      place.range <= 8000 ? 40 : 80,
    );
    expect([at(0.79, 0.1), at(0.82, 0.1)]).toEqual([loud, quiet]);
  });

  test('of silence is dark', () => {
    expect(draw(field(), () => 400)(0.5, 0.1)).toEqual(quiet);
  });
});

describe('curves', () => {
  test('have loss increasing downwards, and a colour for each depth', () => {
    const line = result([range(steps(100, 100)), depth([50, 20])]);
    const at = draw(line, (place) => (place.depth === 50 ? 41.25 : 58.75), { top: 76 });
    // The scale runs from 40 to 60 dB.
    expect([at(0.55, 1.25 / 20), at(0.55, 18.75 / 20)]).toEqual([blue, orange]);
  });

  test('that are too many show the same depths at each frequency', () => {
    const line = result([frequency([50, 60]), range(steps(100, 100)), depth(steps(4, 10))]);
    const [panel] = planPanels([line], 'a.png');
    expect(chosenViews(panel, 6).map((view) => placeOf(view, panel.others))).toEqual(
      [50, 60].flatMap((hertz) => [10, 30, 40].map((metres) => `${hertz} Hz, depth ${metres} m`)),
    );
  });

  test('show complex pressure as its loss, against depths in any order', () => {
    const columns = ['re', 'im'].map((name) => ({ name, unit: '' }));
    const profile = result([frequency([50]), range([1000]), depth([100, 0, 50])], { columns });
    const value = (place, column) =>
      [0.6, 0.8][column] * 10 ** (-(place.depth === 50 ? 58 : 42) / 20);
    const at = draw(profile, value, { height: 600 });
    expect([at(0.9, 0.5), at(0.1, 0.001), at(0.1, 0.999)]).toEqual([blue, blue, blue]);
  });

  test('have limits that leave out silence, and ranges in km once they are long', () => {
    const losses = Float32Array.from(steps(10000, 1), (node) =>
      node % 10 === 0 ? 400 : 41 + node / 300,
    );
    expect(lossSpan(sampleOfLosses(losses), { low: 0.01, high: 0.97 }, 60)).toEqual({
      low: 40,
      high: 75,
    });
    const titles = [range(steps(50, 10)), range(steps(50, 100))].map(
      (axis) => rulerOf(axis, spanOf(axis), 5).title,
    );
    expect(titles).toEqual(['Range (m)', 'Range (km)']);
  });
});

describe('the panels', () => {
  const forms = (...results) =>
    planPanels(results, 'a.png').map(
      ({ form, along, title }) => `${form} on ${along.name}: ${title}`,
    );
  const line = result([range(steps(9, 100)), depth([46])], { name: 'line' });
  const ramGrid = { ...line, name: 'ram-grid' };

  test("are each frequency's field and then the line, without RAM's grid", () => {
    expect(forms(line, field([frequency([50, 100])]), ramGrid)).toEqual([
      'field on depth: Loss, 50 Hz',
      'field on depth: Loss, 100 Hz',
      'curves on range: Loss, depth 46 m',
    ]);
  });

  test.each([
    [
      [frequency(steps(9, 10)), range([2500]), depth([5, 9])],
      'curves on frequency: Loss, range 2.5 km',
    ],
    [[time, range([500]), depth([5])], 'curves on t: Loss, range 500 m, depth 5 m'],
    [[time, range([500, 600]), depth(steps(12, 1))], 'traces on t: Loss'],
    [[time, range([500]), depth(steps(25, 1))], 'image on t: Loss, range 500 m'],
  ])('follow the axes (%#)', (axes, expected) => {
    expect(forms(result(axes))).toEqual([expected]);
  });

  test.each([
    [field([frequency(steps(5, 10))]), /a\.png: .*up to 4 frequencies.*average/],
    [result([time, range(steps(5, 100)), depth(steps(5, 1))]), /one range or one depth/],
    [ramGrid, /"ram-grid" is not one that pictures show/],
  ])('are refused before the run where they could not be read (%#)', (description, message) => {
    expect(() => checkPlottable([description], 'a.png')).toThrow(message);
  });
});
