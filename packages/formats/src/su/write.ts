import { columnStore, describeTable, shown, type TableDescription } from '@paraxial/core';
import type { Writer } from '../contracts.ts';
import { cannotHold } from '../traces/arrangement.ts';
import { encodeTraces, traceCost } from '../traces/encode.ts';
import { largestInt16, largestUint16, planTraces, type TracePlan } from '../traces/plan.ts';
import { suWord, traceKind, traceWord } from '../traces/words.ts';
import { longestInterval, shortestInterval } from './layout.ts';

function planSu(result: TableDescription, fileName: string): TracePlan {
  const plan = planTraces(result, fileName, 'SU');
  const { count, step, name } = plan.vertical;
  if (count > largestUint16) {
    throw cannotHold(
      fileName,
      `an SU trace holds up to ${largestUint16} samples, but the result has ${count} along ${name}`,
      'as .sgy',
    );
  }
  if (!plan.inDepth && (step < shortestInterval || step > longestInterval)) {
    throw cannotHold(
      fileName,
      `the sample interval is ${shown(step)} s, outside the 1 µs to 1 s that SU output holds`,
      'as .sgy',
    );
  }
  return plan;
}

/** Little-endian, as Seismic Unix reads on today's machines when built without XDR. */
export const suWriter: Writer = {
  check: (result, fileName) => void planSu(result, fileName),
  cost: (result, fileName) => traceCost(planSu(result, fileName)),
  fileNames: (fileName) => [fileName],
  async encode(result, path, zeros) {
    const plan = planSu(describeTable(result), path);
    const { vertical, inDepth } = plan;
    // What dt and delrt cannot hold is left at 0 there, and d1 and f1 alone give it.
    const fitted = (value: number, largest: number): number =>
      Math.abs(Math.round(value)) <= largest ? Math.round(value) : 0;
    const interval = fitted(plan.interval, inDepth ? largestInt16 : largestUint16);
    const delay = fitted(plan.delay, largestInt16);
    const values = columnStore(result);
    const traces = encodeTraces(plan, { values, zeros }, 'little', (header, trace) => {
      header.setInt16(traceWord.kind, inDepth ? traceKind.suDepth : traceKind.seismic);
      header.setInt16(traceWord.delay, delay);
      header.setInt16(traceWord.samples, vertical.count);
      header.setInt16(traceWord.interval, interval);
      header.setFloat32(suWord.d1, vertical.step);
      header.setFloat32(suWord.f1, vertical.origin);
      plan.setSu?.(header, trace);
    });
    return [traces];
  },
};
