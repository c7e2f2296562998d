/** A number is given three figures, and one that was not measured is a dash. */
export type Cell = number | string;

function shown(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  if (Number.isNaN(cell)) return '-';
  return cell >= 100 ? cell.toFixed(0) : cell.toPrecision(3);
}

export function printRow(...cells: Cell[]): void {
  console.log(`| ${cells.map(shown).join(' | ')} |`);
}

/** Begins a table, whose rows are printed as they are measured. */
export function printHead(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
}
