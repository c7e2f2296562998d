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
