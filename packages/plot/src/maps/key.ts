import { shown, type TableDescription } from '@paraxial/core';
import { fillBox } from '../canvas.ts';
import type { Colour } from '../colour-scale.ts';
import { curveColours, drawKey } from '../curves.ts';
import type { Point } from '../drawing/coverage.ts';
import type { Pen } from '../drawing/pen.ts';
import { margin } from '../layout.ts';
import { fontSizes } from '../lettering.ts';
import { drawSource } from '../ocean/images.ts';
import type { Reach } from './reach.ts';

/** One item of the key under a plan. */
export type Entry =
  | { readonly mark: 'source' | 'none'; readonly label: string }
  | { readonly mark: 'line' | 'patch'; readonly label: string; readonly colour: Colour };

/** In pixels. */
export const keyRowHeight = 22;
const markWidth = 25;
const gap = 22;

function shownAngle(degrees: number, positive: string, negative: string): string {
  return `${shown(Number(Math.abs(degrees).toFixed(4)), 7)}° ${degrees < 0 ? negative : positive}`;
}

export function sourceEntry({ origin }: TableDescription): Entry {
  if (!origin) return { mark: 'source', label: 'Source' };
  // Some grids count longitude from 0 to 360.
  const longitude = origin.longitude > 180 ? origin.longitude - 360 : origin.longitude;
  const place = `${shownAngle(origin.latitude, 'N', 'S')}, ${shownAngle(longitude, 'E', 'W')}`;
  return { mark: 'source', label: `Source at ${place}` };
}

/** A row that says how many are shown, if some are not. */
export function thinningRows(count: number, total: number, noun: string): Entry[][] {
  return count < total ? [[{ mark: 'none', label: `${count} of ${total} ${noun} are shown` }]] : [];
}

/** Rows that name each outline. One with no label of its own goes by the title. */
export function reachRows({ title, outlines, total }: Reach): Entry[][] {
  const entries = outlines.map(({ label }, at): Entry => ({
    mark: 'line',
    label: label || title,
    colour: curveColours[at],
  }));
  const rows = entries.length > 4 ? [entries.slice(0, 3), entries.slice(3)] : [entries];
  return [...rows, ...thinningRows(outlines.length, total, 'outlines')];
}

function indentOf({ mark }: Entry): number {
  return mark === 'none' ? 0 : markWidth;
}

function drawEntry(pen: Pen, entry: Entry, [x, y]: Point, room: number): void {
  if (entry.mark === 'line') return drawKey(pen, [x, y], entry.label, entry.colour, room);
  if (entry.mark === 'source') drawSource(pen, [x + 9, y]);
  if (entry.mark === 'patch') {
    const patch = { left: x + 1, top: Math.round(y) - 6, width: 16, height: 11 };
    fillBox(pen.canvas, patch, pen.canvas.palette.indexOf(entry.colour));
    pen.frame(patch);
  }
  pen.text(entry.label, x + indentOf(entry), y + 4.5, {
    size: fontSizes.tick,
    anchor: 'start',
    room,
  });
}

/** In pixels, with the gap after it. */
function entryWidth(pen: Pen, entry: Entry): number {
  return indentOf(entry) + Math.ceil(pen.widthOf(entry.label, fontSizes.tick)) + gap;
}

/** In pixels: what a row needs if none of its labels is to be cut short. */
export function keyRowWidth(pen: Pen, entries: readonly Entry[]): number {
  return entries.reduce((sum, entry) => sum + entryWidth(pen, entry), markWidth);
}

export function drawKeyRows(pen: Pen, rows: readonly (readonly Entry[])[], top: number): void {
  rows.forEach((entries, row) => {
    let x = margin.left;
    for (const entry of entries) {
      const room = pen.canvas.width - x - markWidth - gap;
      drawEntry(pen, entry, [x, top + row * keyRowHeight + 8.5], room);
      x += entryWidth(pen, entry);
    }
  });
}
