export function printRow(label: string, ...cells: (number | string)[]): void {
  const text = cells.map((cell) =>
    typeof cell === 'string' ? cell : Number.isNaN(cell) ? '-' : cell.toFixed(2),
  );
  console.log(label.padEnd(54) + text.map((cell) => cell.padStart(14)).join(''));
}
