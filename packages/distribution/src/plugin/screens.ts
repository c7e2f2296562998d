// For schemes that correct a phase screen in the wavenumber domain.
export {
  contrastTables,
  geometricSeries,
  normalisedStep,
  screenTraits,
  squareRootSeries,
  twinsOf,
  weightsAt,
} from '@paraxial/numerics';
export type { Arithmetic, Screen } from '@paraxial/numerics';
