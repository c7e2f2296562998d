import type { Quantity } from '@paraxial/core';
import {
  axisTitle,
  colourBarLabels,
  powerTicks,
  roundTicks,
  type Span,
  type Tick,
} from '@paraxial/plot/looking';

/** One direction of a frame: from its left to its right, or from its top to its bottom. */
export interface Side extends Span {
  /** Its `name` is ready to be shown. */
  readonly quantity: Quantity;
  readonly logarithmic?: boolean;
  /** Whether only whole numbers mean anything. */
  readonly counts?: boolean;
}

/** In CSS pixels. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Where values lie on the canvas. */
export interface Frame extends Box {
  readonly across: Side;
  readonly down: Side;
}

export type Context = CanvasRenderingContext2D;

export const ink = '#24292f';
export const margin = { left: 84, right: 104, top: 14, bottom: 50 };

export function shareOf({ low, high, logarithmic }: Side, value: number): number {
  return logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

export function valueAt({ low, high, logarithmic }: Side, share: number): number {
  return logarithmic ? low * (high / low) ** share : low + share * (high - low);
}

/** The part of a side between two shares of it. */
export function partOf(side: Side, from: number, to: number): Side {
  return { ...side, low: valueAt(side, from), high: valueAt(side, to) };
}

export function pixelOf(frame: Frame, across: number, down: number): [x: number, y: number] {
  return [
    frame.left + frame.width * shareOf(frame.across, across),
    frame.top + frame.height * shareOf(frame.down, down),
  ];
}

function rulerOf(side: Side, wanted: number): { title: string; ticks: readonly Tick[] } {
  const { low, high, quantity } = side;
  const title = axisTitle(quantity);
  const [least, most] = [Math.min(low, high), Math.max(low, high)];
  if (side.logarithmic) {
    const all = powerTicks(least, most);
    const ticks = all
      .filter((_, at) => at % Math.ceil(all.length / (1.5 * wanted)) === 0)
      .map(({ share, label }) => ({ share: low < high ? share : 1 - share, label }));
    if (ticks.length > 1) return { title, ticks };
    const even = roundTicks(low, high, wanted).map(({ share, label }) => ({
      share: shareOf(side, low + share * (high - low)),
      label,
    }));
    return { title, ticks: even };
  }
  if (side.counts)
    return { title, ticks: roundTicks(low, high, Math.max(1, Math.min(wanted, most - least))) };
  // Positions keep their digits, however large.
  if (quantity.unit === 'm') return { title, ticks: roundTicks(low, high, wanted) };
  return colourBarLabels(quantity, side, wanted);
}

function write(
  context: Context,
  text: string,
  [x, y]: readonly [number, number],
  align: CanvasTextAlign,
  upright: boolean = false,
): void {
  context.save();
  context.translate(x, y);
  if (upright) context.rotate(-Math.PI / 2);
  Object.assign(context, { textAlign: align, textBaseline: 'middle', fillStyle: ink });
  context.font = '13px system-ui, sans-serif';
  context.fillText(text, 0, 0);
  context.restore();
}

/** The border, ticks and titles. With `ruled`, a line crosses the frame at each tick. */
export function drawFrame(context: Context, frame: Frame, ruled: boolean): void {
  const { left, top, width, height } = frame;
  const across = rulerOf(frame.across, Math.max(2, width / 110));
  const down = rulerOf(frame.down, Math.max(2, height / 70));
  const rule = (colour: string, ...box: [number, number, number, number]): void => {
    context.fillStyle = colour;
    context.fillRect(...box);
  };
  for (const { share, label } of across.ticks) {
    const x = Math.round(left + share * width);
    if (ruled) rule('#e6e9ec', x, top, 1, height);
    rule(ink, x, top + height, 1, 5);
    write(context, label, [x, top + height + 16], 'center');
  }
  for (const { share, label } of down.ticks) {
    const y = Math.round(top + share * height);
    if (ruled) rule('#e6e9ec', left, y, width, 1);
    rule(ink, left - 5, y, 5, 1);
    write(context, label, [left - 9, y], 'right');
  }
  write(context, across.title, [left + width / 2, top + height + 38], 'center');
  write(context, down.title, [left - 72, top + height / 2], 'center', true);
  Object.assign(context, { strokeStyle: ink, lineWidth: 1 });
  context.strokeRect(left - 0.5, top - 0.5, width + 1, height + 1);
}

/** A ramp of CSS colours, with the last at the top, where `side` is `high`. */
export function drawColourBar(context: Context, bar: Box, side: Side, colours: string[]): void {
  const { left, top, width, height } = bar;
  for (let row = 0; row < height; row++) {
    context.fillStyle = colours[Math.round((1 - row / height) * (colours.length - 1))];
    context.fillRect(left, top + row, width, 1);
  }
  Object.assign(context, { strokeStyle: ink, lineWidth: 1 });
  context.strokeRect(left - 0.5, top - 0.5, width + 1, height + 1);
  const { title, ticks } = colourBarLabels(side.quantity, side, Math.max(3, height / 70));
  for (const { share, label } of ticks)
    write(context, label, [left + width + 5, top + height * (1 - share)], 'left');
  write(context, title, [left + width + 60, top + height / 2], 'center', true);
}

/** Keeps what `draw` does within the frame. */
export function within(
  context: Context,
  { left, top, width, height }: Box,
  draw: () => void,
): void {
  context.save();
  context.beginPath();
  context.rect(left, top, width, height);
  context.clip();
  draw();
  context.restore();
}
