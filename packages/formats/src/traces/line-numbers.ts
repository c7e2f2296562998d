import type { LineNumbers, TraceOverrides } from '../contracts.ts';
import { traceWord, type HeaderWords } from './words.ts';

/** Gathers the inline and crossline numbers. */
export class LineNumberCollector {
  private readonly numbers: LineNumbers;
  private readonly bytes: { readonly inlineByte: number; readonly crosslineByte: number };

  constructor(traces: number, choice: Exclude<TraceOverrides['lineNumbers'], 'none'>) {
    this.bytes = choice ?? { inlineByte: traceWord.inline, crosslineByte: traceWord.crossline };
    const [inlines, crosslines] = [new Int32Array(traces), new Int32Array(traces)];
    this.numbers = { inlines, crosslines, named: choice !== undefined };
  }

  add(header: HeaderWords, trace: number): void {
    this.numbers.inlines[trace] = header.int32(this.bytes.inlineByte);
    this.numbers.crosslines[trace] = header.int32(this.bytes.crosslineByte);
  }

  /** Undefined unless both change along the file, as they do in a cube. */
  varying(): LineNumbers | undefined {
    const varies = (numbers: Int32Array): boolean => numbers.some((each) => each !== numbers[0]);
    const { inlines, crosslines } = this.numbers;
    return varies(inlines) && varies(crosslines) ? this.numbers : undefined;
  }
}
