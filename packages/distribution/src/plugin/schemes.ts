// For propagators.
export {
  BandedSolver,
  fastFourierLength,
  LateralFourier,
  PhaseShift,
  planFourier,
  precisionOption,
  referenceSpeedOption,
  SecondDifference,
  slowestReference,
  thinLens,
  uniformPhaseShift,
} from '@paraxial/numerics';

// For schemes whose step is a rational function, and for boundaries with a memory.
export {
  complex,
  findZeros,
  fitExponential,
  historyCellsOption,
  meshOptions,
  packed,
  polar,
  rationalStepper,
  rationalTraversal,
  setValue,
  taylorCoefficients,
} from '@paraxial/numerics';
export type { MadeStep, Spectrum, WaveBand } from '@paraxial/numerics';
export type { PhaseSign, Plane } from '@paraxial/numerics';
