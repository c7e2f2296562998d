import { createAtSea, flatWaveguide, layerOf } from '@paraxial/testing';
import { describe, expect, test } from 'vitest';
import plugin from './index.ts';
import { Spectrum } from './spectrum.ts';

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const dot = (first, second) => first.reduce((sum, value, at) => sum + value * second[at], 0);
const water = layerOf([0, 1500], [100, 1500]);
const sand = { speed: 1700, density: 1.5, attenuation: 0.5 };
const pekeris = flatWaveguide([water], sand);

function wavenumbers(waveguide, frequency, floor?) {
  const spectrum = new Spectrum(waveguide.column(0, frequency), frequency, floor);
  return spectrum
    .eigenvalues(upTo(spectrum.count))
    .map((s) => Math.sqrt(spectrum.largest ** 2 - s));
}

const wall = (coefficient) => ({ form: 'wall', coefficient });

function fieldOf(waveguide, { sides, ...options }, depths) {
  const source = createAtSea(plugin, options, { waveguide, ...(sides && { sides }) });
  return source.launch(options.frequency).at(Float64Array.from(depths));
}

/** Both parts of the field are √π·Σ φ(zs)·φ(z)/√kr. A mode is [kr, φ]. */
function expectModeSum(waveguide, options, modes, depths, tolerance = 1e-7) {
  const expected = depths.map((z) =>
    modes.reduce(
      (sum, [kr, shape]) => sum + Math.sqrt(Math.PI / kr) * shape(options.depth) * shape(z),
      0,
    ),
  );
  const peak = Math.max(...expected.map(Math.abs));
  const { real, imaginary } = fieldOf(waveguide, options, depths);
  expect(imaginary).toEqual(real);
  expect(Math.max(...expected.map((value, at) => Math.abs(real[at] - value))) / peak).toBeLessThan(
    tolerance,
  );
}

function bisect(rising, low, high) {
  for (let turn = 0; turn < 60; turn++) {
    if (rising((low + high) / 2) < 0) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}

describe("Pekeris's waveguide at 100 Hz", () => {
  const [k, kBottom] = [1500, 1700].map((speed) => (200 * Math.PI) / speed);
  const steepest = Math.sqrt(k ** 2 - kBottom ** 2);
  const decayOf = (kz) => Math.sqrt(steepest ** 2 - kz ** 2);
  // tan(kz·D) = −ρ·kz/γ has six roots.
  const modes = upTo(6).map((m) => {
    const kz = bisect((x) => 100 * x + Math.atan2(1.5 * x, decayOf(x)) - m * Math.PI, 0, steepest);
    const [decay, atSeabed] = [decayOf(kz), Math.sin(100 * kz)];
    const norm = Math.sqrt(50 - Math.sin(200 * kz) / (4 * kz) + atSeabed ** 2 / (3 * decay));
    const shape = (z) =>
      (z <= 100 ? Math.sin(kz * z) : atSeabed * Math.exp(-decay * (z - 100))) / norm;
    return [Math.sqrt(k ** 2 - kz ** 2), shape];
  });
  const [options, depths] = [{ depth: 36, frequency: 100 }, [0, 7.3, 36, 64, 100, 104, 150]];

  test('has the roots of the characteristic equation', () => {
    expect(wavenumbers(pekeris, 100)).toEqual(modes.map(([kr]) => expect.closeTo(kr, 11)));
  });

  test('sums them, or those chosen by count, by number or by angle', () => {
    expectModeSum(pekeris, options, modes, depths);
    expectModeSum(pekeris, { ...options, modes: 2 }, modes.slice(0, 2), depths);
    expectModeSum(pekeris, { ...options, modes: 99 }, modes, depths);
    expectModeSum(pekeris, { ...options, modes: [5, 1] }, [modes[0], modes[4]], depths);
    const within = modes.filter(([kr]) => Math.acos(kr / k) < Math.PI / 12);
    expect(within).toHaveLength(3);
    expectModeSum(pekeris, { ...options, maxAngle: 15 }, within, depths);
  });

  test('divides by the density at a buried source', () => {
    const layered = flatWaveguide([water, layerOf([100, 1700, 1.5], [130, 1700, 1.5])], sand);
    const lighter = modes.map(([kr, shape]) => [kr * 1.5 ** 2, shape]);
    expectModeSum(layered, { ...options, depth: 110 }, lighter, depths);
  });

  test.each([
    [{ frequency: [100, 5] }, /no mode is trapped at 5 Hz.*self-starter/],
    [{ maxAngle: 1 }, /within 1°.*maxAngle/],
    [{ modes: [1, 7] }, /mode 7 is not trapped at 100 Hz.*1 to 6/],
    [{ modes: [2, 2] }, /mode 2 comes twice/],
    [{ frequency: 1e6 }, /wavelengths deep.*self-starter/],
  ])('refuses %j', (more, message) => {
    expect(() => fieldOf(pekeris, { ...options, ...more }, [])).toThrow(message);
  });
});

test.each([
  ['rigid', 0.5, 7],
  ['pressure-release', 0, 6],
])('an ideal waveguide with a %s floor has sines for modes', (floor, shift, count) => {
  const modes = upTo(count).map((m) => {
    const kz = ((m - shift) * Math.PI) / 100;
    return [Math.sqrt((Math.PI / 15) ** 2 - kz ** 2), (z) => Math.sin(kz * z) / Math.sqrt(50)];
  });
  expectModeSum(
    flatWaveguide([water]),
    {
      depth: 25,
      frequency: 50,
      sides: { surface: wall(-1), floor: wall(floor === 'rigid' ? 1 : -1) },
    },
    modes,
    [1, 25, 60, 100],
  );
});

test('refuses a rigid surface, and a slow half-space', () => {
  const options = { depth: 25, frequency: 50 };
  expect(() =>
    fieldOf(
      flatWaveguide([water]),
      { ...options, sides: { surface: wall(1), floor: wall(1) } },
      [],
    ),
  ).toThrow(/pressure-release surface/);
  expect(() => fieldOf(flatWaveguide([water], { ...sand, speed: 1450 }), options, [])).toThrow(
    /no mode/,
  );
});

test('wavenumbers under steep gradients and a jump agree with Runge–Kutta to 1e-8', () => {
  const spans = [
    [
      [0, 1540, 1],
      [40, 1480, 1],
    ],
    [
      [40, 1560, 1.3],
      [70, 1750, 2],
    ],
  ];
  const omega = 2 * Math.PI * 150;
  const mismatch = (kr) => {
    let y = [0, 1];
    for (const [top, base] of spans) {
      const h = (base[0] - top[0]) / 1000;
      const slope = (at, [value, flux], by = [0, 0], length = 0) => {
        const [, speed, density] = top.map(
          (first, part) => first + (at / 1000) * (base[part] - first),
        );
        return [
          density * (flux + length * by[1]),
          ((kr ** 2 - (omega / speed) ** 2) * (value + length * by[0])) / density,
        ];
      };
      for (let at = 0; at < 1000; at++) {
        const a = slope(at, y);
        const b = slope(at + 0.5, y, a, h / 2);
        const c = slope(at + 0.5, y, b, h / 2);
        const d = slope(at + 1, y, c, h);
        y = y.map(
          (value, part) => value + (h / 6) * (a[part] + 2 * b[part] + 2 * c[part] + d[part]),
        );
      }
    }
    return y[1] + (Math.sqrt(kr ** 2 - (omega / 1900) ** 2) * y[0]) / 2.2;
  };
  const rock = { speed: 1900, density: 2.2, attenuation: 0 };
  const found = wavenumbers(
    flatWaveguide(
      spans.map((rows) => layerOf(...rows)),
      rock,
    ),
    150,
  );
  const signs = upTo(80).map((at) => Math.sign(mismatch(omega / (1479 + 5.26 * at))));
  expect(found).toHaveLength(signs.filter((sign, at) => sign === -signs[at - 1]).length);
  for (const kr of found)
    expect(mismatch(kr * (1 - 1e-8)) * mismatch(kr * (1 + 1e-8))).toBeLessThan(0);
});

describe('in deep water, where modes fade over hundreds of wavelengths', () => {
  const munk = (z) => 1500 * (1 + 0.00737 * ((z - 1300) / 650 - 1 + Math.exp((1300 - z) / 650)));
  const rows = upTo(101).map((knot) => [50 * (knot - 1), munk(50 * (knot - 1))]);
  const twoDucts = [
    [0, 1490],
    [300, 1540],
    [2000, 1485],
    [5000, 1550],
  ];
  const depths = upTo(5600).map((metre) => metre - 0.5);

  test.each([
    ['one duct', rows, 1200, [1, 40, 200]],
    ['two ducts', twoDucts, 30, [20, 150, 210]],
  ])('the modes of %s are orthonormal', (_, profile, depth, modes) => {
    const waveguide = flatWaveguide([layerOf(...profile)], {
      speed: 1600,
      density: 1,
      attenuation: 0,
    });
    const options = { depth, frequency: 200, maxAngle: 14 };
    const all = wavenumbers(waveguide, 200);
    expect(all.length).toBeGreaterThan(380);
    const whole = fieldOf(waveguide, options, depths).real;
    for (const mode of modes) {
      // For one mode, u = √π·φ(zs)·φ/√kr. Its product with the whole sum integrates to √π·u(zs)/√kr.
      const one = { ...options, modes: [mode] };
      const alone = fieldOf(waveguide, one, depths).real;
      const expected =
        fieldOf(waveguide, one, [depth]).real[0] * Math.sqrt(Math.PI / all[mode - 1]);
      expect(dot(alone, alone) / expected).toBeCloseTo(1, 5);
      expect((dot(alone, whole) - expected) / Math.sqrt(expected * dot(whole, whole))).toBeCloseTo(
        0,
        5,
      );
    }
  });
});
