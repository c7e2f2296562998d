export { defineFormulaScheme } from './formula.ts';
export { fourierTraits } from './traits.ts';
export { plainStepper, type PlainWave } from './wave.ts';
