import type { Axis, Quantity } from '@paraxial/core';
import { ticks, tickStep } from 'd3-array';

export interface Tick {
  /** From 0 at the low end of the scale to 1 at the high end. */
  readonly share: number;
  readonly label: string;
}

const axisNames: ReadonlyMap<string, string> = new Map([
  ['z', 'Depth'],
  ['t', 'Time'],
  ['x', 'Distance x'],
  ['y', 'Distance y'],
]);

export function axisTitle({ name, unit }: Axis): string {
  return withUnit(axisNames.get(name) ?? capitalised(name), unit);
}

/** Each node is drawn as a cell centred on it, so the scale overhangs by half a step. */
export function axisTicks({ origin, step, count }: Axis, wanted: number): Tick[] {
  if (count === 1) return [{ share: 0.5, label: withMinusSign(String(+origin.toPrecision(9))) }];
  return roundTicks(origin - step / 2, origin + (count - 0.5) * step, wanted);
}

/** Very large and very small values give their power of ten to the title. */
export function colourBarLabels(
  { name, unit }: Quantity,
  { low, high }: { readonly low: number; readonly high: number },
  wanted: number,
): { title: string; ticks: Tick[] } {
  const magnitude = Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
  const power = magnitude < -2 || magnitude > 4 ? magnitude : 0;
  const factor = power === 0 ? '' : `×10${superscript(power)}`;
  const divisor = Number(`1e${power}`);
  return {
    title: withUnit(name === 'real' ? 'Real part' : capitalised(name), `${factor} ${unit}`.trim()),
    ticks: roundTicks(low / divisor, high / divisor, wanted),
  };
}

function roundTicks(low: number, high: number, wanted: number): Tick[] {
  const decimals = Math.max(0, -Math.floor(Math.log10(tickStep(low, high, wanted)) + 1e-9));
  return ticks(low, high, wanted).map((value) => ({
    share: (value - low) / (high - low),
    label: withMinusSign(value.toFixed(Math.min(decimals, 20))),
  }));
}

function withMinusSign(number: string): string {
  return number.replace('-', '−');
}

function superscript(power: number): string {
  return String(power).replace(/./g, (digit) => (digit === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[+digit]));
}

function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function withUnit(name: string, unit: string): string {
  return unit === '' ? name : `${name} (${unit})`;
}
