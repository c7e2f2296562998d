import { duration } from './text.ts';

interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const eraseLine = '\r\u001b[K';

/** A one-line bar with the time left. It draws nothing where the stream is not a terminal. */
export class ProgressBar {
  /** The estimate runs from the first progress seen, which leaves out the workers' start-up. */
  private first?: { share: number; time: number };
  private drawn = false;

  constructor(private readonly terminal: Terminal) {}

  /** `time` is in milliseconds. */
  show(share: number, time: number = performance.now()): void {
    if (!this.terminal.isTTY) return;
    if (share > 0) this.first ??= { share, time };
    const gained = share - (this.first?.share ?? share);
    const left = gained > 0 ? ((1 - share) * (time - this.first!.time)) / gained / 1000 : undefined;
    const estimate = left === undefined ? '' : `  ${duration(left)} left`;
    const width = Math.max(5, Math.min(40, (this.terminal.columns || 80) - 28));
    const bar = '█'.repeat(Math.round(share * width)).padEnd(width, '░');
    this.terminal.write(
      `${eraseLine}${bar} ${String(Math.floor(100 * share)).padStart(3)}%${estimate}`,
    );
    this.drawn = true;
  }

  clear(): void {
    if (this.drawn) this.terminal.write(eraseLine);
    this.drawn = false;
  }
}
