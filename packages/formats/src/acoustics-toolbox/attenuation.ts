import { decibelsPerLossTangent } from '@paraxial/core';

const decibelsPerNeper = 20 * Math.LOG10E;

/** By the third letter of the top option: from a value and a wavelength in metres, to dB per wavelength. */
const conversions = {
  /** Nepers per metre. */
  N: (value, wavelength) => decibelsPerNeper * value * wavelength,
  /** dB per metre. */
  M: (value, wavelength) => value * wavelength,
  /** dB per metre and kilohertz. */
  F: (value, wavelength, frequency) => (value * wavelength * frequency) / 1000,
  W: (value) => value,
  /** The quality factor, which is 0 for no loss. */
  Q: (value) => (value === 0 ? 0 : decibelsPerLossTangent / (2 * value)),
  /** The loss tangent. */
  L: (value) => decibelsPerLossTangent * value,
} satisfies Record<string, (value: number, wavelength: number, frequency: number) => number>;

export type AttenuationUnit = keyof typeof conversions;
export const attenuationUnits: string = Object.keys(conversions).join('');

/** In dB per wavelength, from a speed in m/s and a frequency in Hz. */
export function perWavelength(
  unit: AttenuationUnit,
  value: number,
  speed: number,
  frequency: number,
): number {
  return Number(conversions[unit](value, speed / frequency, frequency).toPrecision(10));
}

/** The factor of the unit `m`, a power law that turns linear above a frequency, at the nominal one. */
export function powerLawFactor(frequency: number, power: number, transition: number): number {
  return frequency < transition ? 1 : (transition / frequency) ** (power - 1);
}
