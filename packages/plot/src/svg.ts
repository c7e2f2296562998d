import type { Box } from './layout.ts';

export interface TextStyle {
  /** In pixels. */
  readonly size: number;
  readonly anchor: 'start' | 'middle' | 'end';
  /** Reads from bottom to top. */
  readonly upright?: boolean;
  /** The longest that the text may be, in pixels. Longer text is shrunk, then cut short. */
  readonly room?: number;
}

/** One line of text, with (x, y) on its baseline. */
export function text(content: string, x: number, y: number, style: TextStyle): string {
  const { line, size } = fitted(printable(content), style.size, style.room ?? Infinity);
  const turn = style.upright ? ` transform="rotate(-90 ${x} ${y})"` : '';
  const escaped = line.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" font-size="${size}" text-anchor="${style.anchor}"${turn}>${escaped}</text>`;
}

/** XML cannot hold control characters, lone surrogates or U+FFFE and U+FFFF, even escaped. */
function printable(content: string): string {
  return content.replace(/[\p{Cc}\s]+/gu, ' ').replace(/[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
}

function fitted(line: string, fullSize: number, room: number): { line: string; size: number } {
  const characters = [...line];
  const length = characters.reduce((sum, character) => sum + advance(character), 0);
  const size = Math.max(0.7 * fullSize, Math.min(fullSize, room / length));
  if (length <= room / size + 1e-9) return { line, size };
  let used = advance('…');
  const kept = characters.filter((character) => (used += advance(character)) <= room / size);
  return { line: `${kept.join('')}…`, size };
}

/** A character's width in DejaVu Sans, in ems, erring on the wide side. */
function advance(character: string): number {
  if (/[ .,:;!'|()/ijlftrI-]/.test(character)) return 0.41;
  if (/[a-ln-vx-z0-9_]/.test(character)) return 0.64;
  return /[A-LN-VX-Z]/.test(character) ? 0.79 : 1;
}

/** Lines one pixel wide. */
export function path(outline: string): string {
  return `<path d="${outline}" fill="none" stroke="black"/>`;
}

/** A line on the pixels just outside the box, so that it hides no data. */
export function frame({ left, top, width, height }: Box): string {
  return path(`M${left - 0.5} ${top - 0.5}h${width + 1}v${height + 1}h${-width - 1}z`);
}
