export { readArray } from './arrays/read-array.ts';
export type * from './contracts.ts';
export { detectFormat } from './detect.ts';
export { extremes, lineFrame, positionsAlong } from './geometry/line.ts';
export { regularNodes, type RegularNodes } from './geometry/regular-nodes.ts';
export { inspectFile } from './inspect.ts';
export { decodeText, readText } from './text/decode.ts';
export { openTraces } from './traces/open.ts';
export { findWriter, writableExtensions } from './writers.ts';
