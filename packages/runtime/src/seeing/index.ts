export { compareRuns, type CompareRequest, type Comparison } from './compare.ts';
export { plotFile, type PlotRequest } from './plot.ts';
export { comparisonSheets } from './sheets.ts';
