import { parse } from 'csv-parse/sync';

/** A line of a file, or several that a quoted cell joins. */
export interface Line {
  /** From 1. */
  readonly number: number;
  /** Without a comment's mark. */
  readonly text: string;
  readonly isComment: boolean;
}

/** Runs of blanks. In a header, `wide` takes only runs of two or more, since names hold spaces. */
export const [blanks, wideBlanks] = [' ', '  '];

/** Those that no number holds come first. */
export const separators = [';', '\t', '|', blanks, ','];

// A spreadsheet's #N/A and #DIV/0! and Markdown's **bold** are cells, and their rows must not vanish.
const commentMark =
  /^\s*(?!#(?:N\/A|[A-Z/0]+[!?])|\*\*[^\s*][^*]*\*\*\s*[,;|\t\d])(?:[#%!*]+|\/\/)/;
const quotedComment = /^\s*"\s*[#%]\s/;
const emptyOrRuled = /^[\s,;|"=_-]*$|^```\w*$/;
const longestCell = 20;

const hasOpenQuote = (text: string): boolean => text.split('"').length % 2 === 0;

/** The lines that hold anything. */
export function linesOf(text: string): Line[] {
  const raw = text.replace(/[\u200b\ufeff]/g, '').split('\n');
  const lines: Line[] = [];
  for (let at = 0; at < raw.length; at++) {
    const number = at + 1;
    let joined = raw[at];
    const isComment = commentMark.test(joined) || quotedComment.test(joined);
    if (!isComment && joined.includes('"') && hasOpenQuote(joined) && /(^|[,;\t|])"/.test(joined)) {
      const more = raw.slice(at + 1, at + longestCell).findIndex(hasOpenQuote) + 1;
      joined = raw.slice(at, at + more + 1).join(' ');
      at += more;
    }
    if (isComment) joined = joined.replace(commentMark, '');
    if (!emptyOrRuled.test(joined)) lines.push({ number, text: joined, isComment });
  }
  return lines;
}

function splitQuoted(text: string, delimiter: string): string[] {
  try {
    const options = { delimiter, relax_quotes: true, trim: delimiter !== '\t' };
    return parse(text, options)[0] ?? [];
  } catch {
    // A stray quote, as in a title. It stays in its cell, which is then no number.
    return text.split(delimiter);
  }
}

function splitAtBlanks(text: string): string[] {
  // A unit in brackets stays with its name.
  const cells = text.match(/"[^"]*"|(?:[^ \t([]|[([][^)\]]*[)\]]?)+(?: +[([][^)\]]*[)\]])?/g) ?? [];
  const remark = cells.findIndex((cell) => /^[#!%](?!N\/A)/.test(cell));
  return (remark < 0 ? cells : cells.slice(0, remark)).map((cell) => cell.replace(/^"|"$/g, ''));
}

/** Trimmed, and without the empty ones that trailing separators make. */
export function cellsOf(text: string, separator: string): string[] {
  let cells: string[];
  if (separator === blanks) cells = splitAtBlanks(text);
  else if (separator === wideBlanks) cells = text.trim().split(/\s{2,}|\t/);
  else cells = text.includes('"') ? splitQuoted(text, separator) : text.split(separator);
  cells = cells.map((cell) => cell.trim());
  while (cells.at(-1) === '') cells.pop();
  return cells;
}
