import { fillBox, ink, paper, type Canvas } from '../canvas.ts';
import { mixed, type Colour } from '../colour-scale.ts';
import type { Box } from '../layout.ts';
import { filled, strokeSegment, type Mask, type Point } from './coverage.ts';
import type { Font } from './font.ts';

export interface TextStyle {
  /** In pixels. */
  readonly size: number;
  readonly anchor: 'start' | 'middle' | 'end';
  /** Reads from bottom to top. */
  readonly upright?: boolean;
  /** The longest that the text may be, in pixels. Longer text is shrunk, then cut short. */
  readonly room?: number;
}

export interface LineStyle {
  readonly colour?: Colour;
  /** In pixels. */
  readonly thickness?: number;
  readonly clip?: Box;
}

/** Steps from bare to covered. */
const levels = 31;

/** Draws smooth lines and text on a canvas, in the nearest colours that its palette has. */
export class Pen {
  /** For each colour, what it makes of each palette entry at each level; −1 until needed. */
  private readonly mixtures = new Map<Colour, Int16Array>();
  private readonly letters = new Map<string, Mask>();
  /** The level of each pixel under the line being drawn, so that its joints are not inked twice. */
  private readonly wet: Uint8Array;

  constructor(
    readonly canvas: Canvas,
    private readonly font: Font,
  ) {
    this.wet = new Uint8Array(canvas.indices.length);
  }

  line(points: readonly Point[], { colour = ink, thickness = 1, clip }: LineStyle = {}): void {
    const { wet, canvas } = this;
    const box = clip ?? { left: 0, top: 0, width: canvas.width, height: canvas.height };
    const touched: number[] = [];
    const cover = (x: number, y: number, share: number): void => {
      const pixel = y * canvas.width + x;
      if (wet[pixel] === 0) touched.push(pixel);
      wet[pixel] = Math.max(wet[pixel], Math.round(share * levels));
    };
    // A single point is drawn as a dot.
    for (let end = Math.min(1, points.length - 1); end >= 0 && end < points.length; end++) {
      strokeSegment(points[Math.max(0, end - 1)], points[end], thickness, box, cover);
    }
    const mixture = this.mixtureOf(colour);
    for (const pixel of touched) {
      this.blend(pixel, wet[pixel], colour, mixture);
      wet[pixel] = 0;
    }
  }

  /** A line on the pixels just outside the box, so that it hides no data. */
  frame({ left, top, width, height }: Box): void {
    this.rule({ left: left - 1, top: top - 1, width: width + 2, height: 1 });
    this.rule({ left: left - 1, top: top + height, width: width + 2, height: 1 });
    this.rule({ left: left - 1, top, width: 1, height });
    this.rule({ left: left + width, top, width: 1, height });
  }

  /** Inks whole pixels, with a strength from 0 to 1. */
  rule(box: Box, strength: number = 1): void {
    fillBox(this.canvas, box, nearest(this.canvas.palette, mixed(paper, ink, strength)));
  }

  /** In pixels. */
  widthOf(content: string, size: number): number {
    return size * this.setInEms([...content]).length;
  }

  /** One line of text, with (x, y) on its baseline. */
  text(content: string, x: number, y: number, style: TextStyle): void {
    const { anchor, upright = false, room = Infinity } = style;
    let characters = [...content.replace(/[\p{Cc}\s]+/gu, ' ')];
    let set = this.setInEms(characters);
    const size = Math.max(0.7 * style.size, Math.min(style.size, room / set.length));
    if (set.length > room / size + 1e-9) {
      const limit = room / size - this.widthOf('…', 1);
      characters = [...characters.filter((_, at) => set.starts[at + 1] <= limit), '…'];
      set = this.setInEms(characters);
    }
    const lead = { start: 0, middle: 0.5, end: 1 }[anchor] * set.length;
    set.glyphs.forEach((glyph, at) => {
      const along = size * (set.starts[at] - lead);
      // Letters stand on whole pixels, and are placed to half of one along the line.
      const place = Math.round(2 * (upright ? y - along : x + along)) / 2;
      const whole = Math.floor(place);
      const mask = this.letter(glyph, size, place - whole, upright);
      if (upright) this.stamp(mask, Math.round(x), whole);
      else this.stamp(mask, whole, Math.round(y));
    });
  }

  private setInEms(characters: readonly string[]): {
    glyphs: number[];
    starts: number[];
    length: number;
  } {
    const { font } = this;
    const glyphs = characters.map((character) => font.glyph(character));
    const starts = [0];
    glyphs.forEach((glyph, at) =>
      starts.push(starts[at] + font.advance(glyph, glyphs[at + 1]) / font.unitsPerEm),
    );
    return { glyphs, starts, length: starts.at(-1)! };
  }

  private letter(glyph: number, size: number, shift: number, upright: boolean): Mask {
    const key = `${glyph} ${size} ${shift} ${upright}`;
    if (!this.letters.has(key)) {
      const scale = size / this.font.unitsPerEm;
      const placed = (point: Point): Point =>
        upright
          ? [-scale * point[1], shift - scale * point[0]]
          : [shift + scale * point[0], -scale * point[1]];
      this.letters.set(key, filled(this.font.outline(glyph).map((contour) => contour.map(placed))));
    }
    return this.letters.get(key)!;
  }

  private stamp({ left, top, width, shares }: Mask, x: number, y: number): void {
    const { canvas } = this;
    const mixture = this.mixtureOf(ink);
    for (let at = 0; at < shares.length; at++) {
      const level = Math.round(shares[at] * levels);
      if (level === 0) continue;
      const column = x + left + (at % width);
      const row = y + top + Math.floor(at / width);
      if (column < 0 || column >= canvas.width || row < 0 || row >= canvas.height) continue;
      this.blend(row * canvas.width + column, level, ink, mixture);
    }
  }

  private mixtureOf(colour: Colour): Int16Array {
    if (!this.mixtures.has(colour)) {
      this.mixtures.set(colour, new Int16Array(256 * (levels + 1)).fill(-1));
    }
    return this.mixtures.get(colour)!;
  }

  private blend(pixel: number, level: number, colour: Colour, mixture: Int16Array): void {
    if (level === 0) return;
    const { indices, palette } = this.canvas;
    const entry = indices[pixel] * (levels + 1) + level;
    if (mixture[entry] < 0) {
      mixture[entry] = nearest(palette, mixed(palette[indices[pixel]], colour, level / levels));
    }
    indices[pixel] = mixture[entry];
  }
}

function nearest(palette: readonly Colour[], wanted: Colour): number {
  let best = 0;
  let least = Infinity;
  for (let index = 0; index < palette.length; index++) {
    const colour = palette[index];
    const distance =
      (colour[0] - wanted[0]) ** 2 + (colour[1] - wanted[1]) ** 2 + (colour[2] - wanted[2]) ** 2;
    if (distance >= least) continue;
    best = index;
    least = distance;
  }
  return best;
}
