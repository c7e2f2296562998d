import { InputError } from '@paraxial/core';
import { quoted } from '../csv/read-layout.ts';
import { checkLimit } from '../limits.ts';
import { oneLine } from '../text/decode.ts';
import {
  commaNumbers,
  lineValues,
  usesDecimalCommas,
  withoutComment,
  type LineValues,
} from './line.ts';

/** A value with the line that it was read from, counted from 1. */
export interface Lined<Value = number> {
  readonly value: Value;
  readonly line: number;
}

/** Rows of two numbers, with the line of each. */
export interface Pairs {
  readonly rows: readonly (readonly [number, number])[];
  readonly lines: readonly number[];
}

export interface Row extends LineValues {
  readonly line: number;
}

/** What one Fortran `read` takes. */
export interface Reading {
  /** Fewer than were asked for only if a slash ends them. */
  readonly values: readonly (number | undefined)[];
  readonly line: number;
  /** How many further numbers stand on its line. Fortran drops them. */
  readonly spare: number;
}

/**
 * Fortran's list-directed input: a read begins on a fresh line, runs on over line ends, and drops
 * the rest of its last line. Where Fortran would silently take a wrong value, this refuses.
 */
export class ListReader {
  /** Full sentences, each naming its line. */
  readonly warnings: string[] = [];
  private readonly lines: readonly string[];
  private readonly decimalCommas: boolean;
  private readonly rows: (Row | undefined)[];
  private next: number = 0;
  private repeated: number = 0;

  constructor(
    readonly path: string,
    text: string,
    titleLines: number = 0,
  ) {
    this.lines = text.trimEnd().split('\n');
    this.rows = Array.from({ length: this.lines.length });
    this.decimalCommas = text.includes(',') && usesDecimalCommas(this.lines.slice(titleLines));
  }

  place(line: number): string {
    return `${this.path}, line ${line}`;
  }

  fault(line: number, problem: string, cure: string): InputError {
    return new InputError({ place: this.place(line), problem, cure });
  }

  warn(line: number, message: string): void {
    this.warnings.push(`${this.place(line)}: ${message}`);
  }

  /** A line's text, as a message may quote it. */
  quote(line: number): string {
    const text = oneLine(withoutComment(this.lines[line - 1])).replaceAll(/\s+/g, ' ');
    return `"${text.length > 50 ? `${text.slice(0, 50)}…` : text}"`;
  }

  /** The next line as it stands, even if it is empty. */
  wholeLine(): string {
    return this.lines[this.next++] ?? '';
  }

  /** Passes over lines until one begins with a number. */
  skipText(): void {
    while (this.next < this.lines.length && !(this.rowAt(this.next)?.values.length ?? 0)) {
      this.next++;
    }
  }

  /** The lines yet to be read, less the blank ones and the comments. It reads none. */
  *ahead(): Generator<Row, undefined> {
    for (let row = this.peek(); row; row = this.peek(row.line)) yield row;
  }

  /** The first of those, or the first below the line `after`. */
  peek(after: number = this.next): Row | undefined {
    for (let index = after; index < this.lines.length; index++) {
      const row = this.rowAt(index);
      if (row && !this.isRemark(row)) return row;
    }
    return undefined;
  }

  /** The text that begins the next line, quoted or one bare word, and what follows it. */
  text(what: string): Lined<string> & { readonly after: LineValues } {
    while (this.next < this.lines.length && !this.rowAt(this.next)) this.next++;
    if (this.next >= this.lines.length) throw this.cutOff(what);
    const written = this.lines[this.next++].trim().replaceAll(/[‘’]/g, "'");
    const match =
      /^(?:'([^']*(?:''[^']*){0,999})'|"([^"]*(?:""[^"]*){0,999})"|([^\s,;/!]*))[\s,;]*/.exec(
        written,
      )!;
    return {
      value: match[1]?.replaceAll("''", "'") ?? match[2]?.replaceAll('""', '"') ?? match[3],
      line: this.next,
      after: lineValues(written.slice(match[0].length), this.decimalCommas),
    };
  }

  /** Reads `count` values, which messages call `what`. */
  read(count: number, what: string): Reading {
    const first = this.take(what);
    let [row, values] = [first, first.values];
    while (values.length < count && !row.closed) {
      const tooFew = `${this.quote(row.line)} gives ${values.length} of the ${count} values due (${what})`;
      const cure = 'Give them all. Write numbers without units.';
      if (row.stray !== undefined) {
        throw this.fault(row.line, `${tooFew}, and ${quoted(row.stray)} is not a number`, cure);
      }
      // Fortran would make up the number from the next line, and lose the rest of that.
      const following = this.peek();
      if (!following || values.length + following.values.length > count) {
        throw this.fault(row.line, tooFew, cure);
      }
      row = this.take(what);
      if (values === first.values) values = [...values];
      for (const value of row.values) values.push(value);
    }
    const spare = Math.max(0, values.length - count);
    if (spare > 0 && !this.decimalCommas) {
      const [word] =
        /(?<![\d.])[\d.]+,\d[\d.]*/.exec(withoutComment(this.lines[row.line - 1])) ?? [];
      if (word !== undefined) throw this.doubtfulComma(row.line, word);
    }
    return { values: spare > 0 ? values.slice(0, count) : values, line: first.line, spare };
  }

  /** Reads one value for each name, and lets none be left out. */
  named<Name extends string>(...names: Name[]): Record<Name, Lined> {
    const { values, line, spare } = this.read(names.length, names.join(', '));
    if (spare > 0) {
      this.warn(line, `more numbers follow ${names.join(', ')}, and are not used.`);
    }
    const entries = names.map((name, index) => {
      const value = values[index];
      if (value !== undefined) return [name, { value, line }];
      throw this.fault(line, `${this.quote(line)} leaves out ${name}`, 'Give its value.');
    });
    return Object.fromEntries(entries) as Record<Name, Lined>;
  }

  /** Fortran wants `8` for a count, but `8.0` can mean nothing else. */
  whole({ value, line }: Lined, name: string, least: number): number {
    if (Number.isInteger(value) && value >= least) return value;
    throw this.fault(line, `${name} is ${value}`, `Give a whole number, ${least} or more.`);
  }

  private take(what: string): Row {
    const row = this.peek();
    if (!row) throw this.cutOff(what);
    this.next = row.line;
    const [word] = this.decimalCommas ? [] : commaNumbers(this.lines[row.line - 1]);
    if (word !== undefined) throw this.doubtfulComma(row.line, word);
    return row;
  }

  private rowAt(index: number): Row | undefined {
    let row = this.rows[index];
    if (!row) {
      const { values, closed, stray, repeated } = lineValues(this.lines[index], this.decimalCommas);
      if (repeated) checkLimit('repeats', (this.repeated += repeated), this.place(index + 1));
      row = this.rows[index] = { values, closed, stray, line: index + 1 };
    }
    return row.values.length > 0 || row.closed || row.stray !== undefined ? row : undefined;
  }

  /** Bare words. With a digit among them, they may be a mistyped row, and are not passed over. */
  private isRemark({ values, stray, line }: Row): boolean {
    if (values.length > 0 || stray === undefined || /^(['"‘]|nan$|inf)/i.test(stray)) return false;
    return !/\d/.test(withoutComment(this.lines[line - 1]));
  }

  private cutOff(what: string): InputError {
    return this.fault(
      this.lines.length,
      `the file ends where it should give ${what}`,
      'Add what is missing, or copy the file again if it was cut off.',
    );
  }

  private doubtfulComma(line: number, word: string): InputError {
    return this.fault(
      line,
      `the comma in "${word}" may be a decimal comma, mark thousands, or part two values, as it does in Fortran`,
      'Write numbers with a decimal point and no commas, and put blanks between them.',
    );
  }
}
