export * from './banded.ts';
export { baseOf, fluidAt } from './column.ts';
export * from './frequencies.ts';
export * from './frequency-sum.ts';
export * from './gridded-medium.ts';
export * from './hankel.ts';
export * from './interior.ts';
export * from './lines/index.ts';
export * from './model-options.ts';
export * from './options.ts';
export * from './padding.ts';
export * from './phase-error.ts';
export * from './phase-shift.ts';
export * from './quadrature.ts';
export * from './random.ts';
export * from './placement.ts';
export * from './reference-speed.ts';
export * from './reflectors.ts';
export * from './resampling.ts';
export * from './smoothing.ts';
export * from './speed-scale.ts';
export * from './thin-lens.ts';
export * from './trace-transform.ts';
export * from './fourier/lateral.ts';
export * from './fourier/transform.ts';
export { fastFourierLength } from './fourier/mixed-radix.ts';
export * from './sonar/index.ts';
export * from './strided.ts';
export {
  complex,
  complexArray,
  packed,
  polar,
  setValue,
  unpacked,
  type ComplexValue,
} from './complex-value.ts';
export * from './guided/options.ts';
export { Raster } from './guided/raster.ts';
export { secondOrderSteps } from './guided/second-order.ts';
export type { Spectrum } from './guided/spectrum.ts';
export { rationalTraversal } from './guided/traversal.ts';
export { fitExponential } from './rational/exponential.ts';
export { findZeros } from './rational/fractions.ts';
export { realLeastSquares } from './rational/least-squares.ts';
export type { MadeStep, WaveBand } from './rational/scheme.ts';
export { rationalStepper } from './rational/stepper.ts';
export { cauchySeries } from './rational/taylor.ts';
export * from './screens/index.ts';
export * from './shots/index.ts';
export * from './gathers/index.ts';
export * from './descent/index.ts';
export * from './inversion/index.ts';
export * from './slanted/index.ts';
export * from './azimuthal/index.ts';
export * from './area/index.ts';
export * from './plain/index.ts';
