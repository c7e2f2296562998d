import type { SeawaterFormula } from './options.ts';

type Seawater = Exclude<SeawaterFormula, string>;

/** The shape of one chemical relaxation. Frequencies are in kHz. */
function relaxation(frequency: number, centre: number): number {
  return centre === 0 ? 0 : (centre * frequency ** 2) / (centre ** 2 + frequency ** 2);
}

/** Thorp (1967) in dB/km, with the floor at low frequencies that Jensen and others (2011) give. */
function thorp(frequency: number): number {
  const square = frequency ** 2;
  return 3.3e-3 + (0.11 * square) / (1 + square) + (44 * square) / (4100 + square) + 3e-4 * square;
}

/** Francois and Garrison (1982): boric acid, magnesium sulphate and pure water. */
function francoisGarrison(water: Seawater, frequency: number, depth: number): number {
  const { temperature, salinity, ph } = water;
  const speed = 1412 + 3.21 * temperature + 1.19 * salinity + 0.0167 * depth;
  const kelvin = 273 + temperature;
  const boric =
    (8.86 / speed) *
    10 ** (0.78 * ph - 5) *
    relaxation(frequency, 2.8 * Math.sqrt(salinity / 35) * 10 ** (4 - 1245 / kelvin));
  const sulphate =
    ((21.44 * salinity) / speed) *
    (1 + 0.025 * temperature) *
    (1 - 1.37e-4 * depth + 6.2e-9 * depth ** 2) *
    relaxation(frequency, (8.17 * 10 ** (8 - 1990 / kelvin)) / (1 + 0.0018 * (salinity - 35)));
  const viscosity =
    temperature <= 20
      ? 4.937e-4 - 2.59e-5 * temperature + 9.11e-7 * temperature ** 2 - 1.5e-8 * temperature ** 3
      : 3.964e-4 - 1.146e-5 * temperature + 1.45e-7 * temperature ** 2 - 6.5e-10 * temperature ** 3;
  const pure = viscosity * (1 - 3.83e-5 * depth + 4.9e-10 * depth ** 2) * frequency ** 2;
  return boric + sulphate + pure;
}

/** Ainslie and McColm (1998): the same three terms, simplified. */
function ainslieMcColm(water: Seawater, frequency: number, depth: number): number {
  const { temperature, salinity, ph } = water;
  const kilometres = depth / 1000;
  const boric =
    0.106 *
    Math.exp((ph - 8) / 0.56) *
    relaxation(frequency, 0.78 * Math.sqrt(salinity / 35) * Math.exp(temperature / 26));
  const sulphate =
    0.52 *
    (1 + temperature / 43) *
    (salinity / 35) *
    Math.exp(-kilometres / 6) *
    relaxation(frequency, 42 * Math.exp(temperature / 17));
  const pure = 4.9e-4 * frequency ** 2 * Math.exp(-(temperature / 27 + kilometres / 17));
  return boric + sulphate + pure;
}

/** In dB/km, at a frequency in hertz and a depth in metres. */
export function seawaterAbsorption(
  formula: SeawaterFormula,
  frequency: number,
  depth: number,
): number {
  const kilohertz = frequency / 1000;
  if (formula === 'thorp') return thorp(kilohertz);
  const absorb = formula.use === 'francois-garrison' ? francoisGarrison : ainslieMcColm;
  return absorb(formula, kilohertz, depth);
}
