export type DecimalMark = '.' | ',';

const shapes = {
  '.': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/,
  ',': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/,
};

const spacedThousands = /^[+-]?\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d*)?$/;

/** In characters. The patterns above would overflow their stack on megabytes of digits. */
const longestNumber = 1000;

/** A cell's value if its decimal mark is a point, and if it is a comma. NaN where it cannot be. */
export function readingsOf(cell: string): Record<DecimalMark, number> {
  let text = cell
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<!\s)\s+[#!].*$|^'/g, '')
    .replace(/[−–]/g, '-')
    // Fortran writes a double's exponent with D.
    .replace(/d(?=[+-]?\d+$)/, 'e');
  if (text.length > longestNumber) return { '.': NaN, ',': NaN };
  if (spacedThousands.test(text)) text = text.replace(/[ '’]/g, '');
  return {
    '.': shapes['.'].test(text) ? Number(text.replaceAll(',', '')) : NaN,
    ',': shapes[','].test(text) ? Number(text.replaceAll('.', '').replace(',', '.')) : NaN,
  };
}

export function isNumber(cell: string): boolean {
  const readings = readingsOf(cell);
  return Number.isFinite(readings['.']) || Number.isFinite(readings[',']);
}

/** The decimal marks of those cells that can be read in one way only. */
export function marksShown(cells: readonly string[]): DecimalMark[] {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) {
    const readings = readingsOf(cell);
    const [byPoint, byComma] = [readings['.'], readings[',']].map(Number.isFinite);
    if (byPoint !== byComma) marks.add(byPoint ? '.' : ',');
  }
  return [...marks];
}

/** How programs write a value that they do not have. */
export function isGap(cell: string): boolean {
  return /^(|-+|[+-]?nan|#?n\/?a|null|none)$/i.test(cell);
}
