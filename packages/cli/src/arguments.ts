import { InvalidArgumentError } from 'commander';

export function parseWorkers(text: string): number {
  if (/^[1-9]\d{0,3}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 to 9999.');
}

/** `512M`, `1.5G` or `2GiB` in bytes. The units are powers of 1024, as in Slurm. */
export function parseSize(text: string): number {
  const [, amount, prefix] = /^(\d+(?:\.\d+)?)\s*([kmgt])(?:i?b)?$/i.exec(text.trim()) ?? [];
  if (prefix) return Number(amount) * 1024 ** ('kmgt'.indexOf(prefix.toLowerCase()) + 1);
  throw new InvalidArgumentError('Give a size with its unit, such as 800M or 4G.');
}

export function appendTo(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function numberWithin(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a number from ${least} to ${most}, with a decimal point.`);
  };
}
