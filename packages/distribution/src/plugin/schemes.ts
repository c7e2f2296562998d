// To start a scheme as a formula, or as a step in plain TypeScript.
export { defineFormulaScheme, fourierTraits, plainStepper } from '@paraxial/numerics';
export type { PlainWave } from '@paraxial/numerics';

// For propagators.
export {
  checkReferenceSpeed,
  fastFourierLength,
  LateralFourier,
  planFourier,
  precisionOption,
  referenceSpeedOption,
  slowestReference,
  thinLens,
  uniformPhaseShift,
  withThinLens,
} from '@paraxial/numerics';

// For schemes that solve along lines.
export {
  alongDirection,
  aspectFor,
  aspectOf,
  BandedSolver,
  compactnessOption,
  continuedFraction,
  depthRoots,
  fourWay,
  LineSweep,
  requireNearlySquare,
  splitDiffraction,
  splittingOption,
  sumOfFractions,
  thicknessAt,
  throughLines,
  tridiagonalSystems,
  twoWay,
} from '@paraxial/numerics';
export type { DifferenceRows, Fraction, LineView, SplitEquation } from '@paraxial/numerics';

// For schemes whose step is a rational function, and for boundaries with a memory.
export {
  cauchySeries,
  complex,
  complexArray,
  findZeros,
  fitExponential,
  historyCellsOption,
  meshOptions,
  packed,
  polar,
  rationalStepper,
  rationalTraversal,
  setValue,
} from '@paraxial/numerics';
export type { MadeStep, Spectrum, WaveBand } from '@paraxial/numerics';
export type { PhaseSign, Plane } from '@paraxial/numerics';
