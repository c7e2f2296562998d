// `paraxial/plugin`: all that a plugin may import. Each name here is a promise to plugin authors.

// Contracts, tables and errors.
export {
  axisThrough,
  collectSlices,
  columnValues,
  coordinate,
  definePlugin,
  describeTable,
  gridTable,
  InputError,
  isInputError,
  lastCoordinate,
  nodeCount,
  sharedSamples,
  shown,
  z,
} from '@paraxial/core';
export type {
  Axis,
  Boundary,
  BoundaryTraits,
  Closure,
  ComplexNumber,
  Field,
  Host,
  Imager,
  MapFrame,
  Medium,
  Objective,
  Optimizer,
  OptionPath,
  PropagatorTraits,
  Slab,
  Slice,
  Starter,
  Stepper,
  Survey,
  Table,
  TableDescription,
  WorkUnit,
} from '@paraxial/core';

// Waveguides.
export type {
  Column,
  ComplexArray,
  Exterior,
  Launch,
  Layer,
  Listener,
  Material,
  Passage,
  Reach,
  ReceiverArray,
  Scene,
  Sides,
  Sounding,
  Source,
  Traversal,
  Waveguide,
} from '@paraxial/core';

// The kernel builder, whose workspace comes with the field.
export { complexScalars, complexVectors, realScalars, realVectors } from '@paraxial/simd';
export type { Block, Builder, Complex, Cursor, Real } from '@paraxial/simd';

// For propagators.
export {
  BandedSolver,
  fastFourierLength,
  planFourier,
  precisionOption,
  SecondDifference,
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

// For environments.
export {
  checkGridSize,
  countedAxes,
  griddedMedium,
  mistakenQuantity,
  modelAxesOption,
  possibleSpeeds,
  profileAxis,
  resampler,
  shownSpeeds,
  smoothingOption,
  smoothSlowness,
  statedAxes,
  summariseSpeeds,
  transposed,
  warnOfKilometreSteps,
  warnOfUnlikelySpeeds,
} from '@paraxial/numerics';
export type { SpeedRange, StatedAxis } from '@paraxial/numerics';

// For starters and imagers.
export {
  bandOption,
  firstFrequencyOf,
  frequencySumImager,
  hankel,
  imageGridOption,
  lateralAxisOf,
  periodOption,
  requireOnAxis,
  rickerBand,
  rickerSpectrum,
  selectBand,
  shownExtent,
  spectraTable,
  traceOverrideOptions,
  TraceTransform,
  waveletOption,
  windowedSinc,
  workUnits,
  wrapFreePeriod,
  zeroOffsetSurvey,
} from '@paraxial/numerics';
export type { Spectra } from '@paraxial/numerics';

// For starters and imagers in a waveguide.
export {
  baseOf,
  checkResultSize,
  fluidAt,
  placeSource,
  pressureListener,
  receiverDepths,
  receiverOptions,
  receiverRanges,
  roundStep,
  shapedSource,
  sourceFrequencies,
  sourceOptions,
} from '@paraxial/numerics';
export type { Sea } from '@paraxial/numerics';

// Reading data.
export {
  detectFormat,
  extremes,
  lineFrame,
  openTraces,
  positionsAlong,
  readArray,
  readCast,
  readColumns,
  regularNodes,
  rsfDepthAxis,
} from '@paraxial/formats';
export type {
  ArrayFile,
  ColumnFile,
  TraceCoordinates,
  TraceFile,
  TraceHeaders,
  TraceOverrides,
} from '@paraxial/formats';
