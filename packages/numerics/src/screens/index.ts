export { geometricSeries, type Arithmetic } from './arithmetic.ts';
export { normalisedStep } from './normalised-step.ts';
export {
  contrastTables,
  screenTraits,
  squareRootSeries,
  weightsAt,
  type Screen,
} from './screen.ts';
export { twinsOf } from '../fourier/twins.ts';
