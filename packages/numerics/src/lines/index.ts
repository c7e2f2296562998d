export * from './diffraction.ts';
export type { DifferenceRow } from './edge-weights.ts';
export * from './splitting.ts';
export * from './sweep.ts';
