import { isInputError } from 'paraxial/plugin';
import plugin from './index.ts';

export const rock = { speed: 1700, density: 1.5, attenuation: 0.5 };

export function build(options) {
  const warnings = [];
  const host = {
    input: (path) => path,
    warn: (message) => warnings.push(message),
    once: (_, work) => structuredClone(work()),
  };
  const parsed = plugin.options.parse({ bathymetry: 100, water: { speed: 1500 }, ...options });
  return { ...plugin.create(parsed, { host }), warnings };
}

export function refusal(options) {
  try {
    build(options);
  } catch (error) {
    if (isInputError(error)) return { ...error.details, message: error.message };
    throw error;
  }
  throw new Error('the ocean was accepted');
}

/** Rows of two, from `0 1500, 100 1490`. */
export const rows = (text) => text.split(',').map((row) => row.trim().split(' ').map(Number));
