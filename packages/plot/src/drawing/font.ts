import type { Point } from './coverage.ts';

interface ControlPoint {
  readonly x: number;
  readonly y: number;
  readonly onCurve: boolean;
}

/** Bits of a point's flags in a simple glyph. Those for y are twice those for x. */
const pointFlag = { onCurve: 1, shortX: 2, repeats: 8, sameOrPositiveX: 16 };
/** Bits of a component's flags in a composite glyph. */
const partFlag = { wordOffsets: 1, more: 32 };
/** Enough for the curves of letters up to about 20 pixels high. */
const chordsPerCurve = 2;

/** Between two points off the curve, one on it is implied. */
function curveEnd(control: ControlPoint, next: ControlPoint): ControlPoint {
  if (next.onCurve) return next;
  return { x: (control.x + next.x) / 2, y: (control.y + next.y) / 2, onCurve: true };
}

function flattened(contour: readonly ControlPoint[]): Point[] {
  const points: Point[] = [];
  contour.forEach((point, at) => {
    if (point.onCurve) return void points.push([point.x, point.y]);
    const from = curveEnd(point, contour.at(at - 1)!);
    const to = curveEnd(point, contour[(at + 1) % contour.length]);
    for (let chord = 1; chord <= chordsPerCurve; chord++) {
      const share = chord / chordsPerCurve;
      const rest = 1 - share;
      points.push([
        rest * rest * from.x + 2 * rest * share * point.x + share * share * to.x,
        rest * rest * from.y + 2 * rest * share * point.y + share * share * to.y,
      ]);
    }
  });
  return points;
}

/**
 * Reads glyphs from the TrueType font that ships, as they are asked for. A general renderer or font
 * library takes longer to load than a small job takes to run. Lengths are in the font's units.
 */
export class Font {
  readonly unitsPerEm: number;
  private readonly view: DataView;
  private readonly tables = new Map<string, number>();
  private readonly outlines = new Map<number, Point[][]>();

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    for (let table = 0; table < this.view.getUint16(4); table++) {
      const record = 12 + 16 * table;
      const tag = String.fromCharCode(...bytes.subarray(record, record + 4));
      this.tables.set(tag, this.view.getUint32(record + 8));
    }
    this.unitsPerEm = this.word('head', 18);
  }

  /** From the character map of format 12. Glyph 0 stands for a character that the font lacks. */
  glyph(character: string): number {
    const code = character.codePointAt(0)!;
    for (let entry = 0; entry < this.word('cmap', 2); entry++) {
      const map = this.long('cmap', 8 + 8 * entry);
      if (this.word('cmap', map) !== 12) continue;
      const end = map + 16 + 12 * this.long('cmap', map + 12);
      for (let group = map + 16; group < end && this.long('cmap', group) <= code; group += 12) {
        if (code > this.long('cmap', group + 4)) continue;
        return this.long('cmap', group + 8) + code - this.long('cmap', group);
      }
    }
    return 0;
  }

  /** How far the pen moves after a glyph, with the kerning against the next, if there is one. */
  advance(glyph: number, next?: number): number {
    const width = this.word('hmtx', 4 * Math.min(glyph, this.word('hhea', 34) - 1));
    if (next === undefined) return width;
    const wanted = glyph * 0x10000 + next;
    for (let [low, high] = [0, this.word('kern', 10)]; low < high;) {
      const middle = (low + high) >> 1;
      const pair = this.long('kern', 18 + 6 * middle);
      if (pair === wanted) return width + this.view.getInt16(this.start('kern') + 22 + 6 * middle);
      if (pair < wanted) low = middle + 1;
      else high = middle;
    }
    return width;
  }

  /** Closed polygons, with y upwards from the baseline. */
  outline(glyph: number): Point[][] {
    if (!this.outlines.has(glyph)) this.outlines.set(glyph, this.readOutline(glyph));
    return this.outlines.get(glyph)!;
  }

  private start(table: string): number {
    return this.tables.get(table)!;
  }

  private word(table: string, offset: number): number {
    return this.view.getUint16(this.start(table) + offset);
  }

  private long(table: string, offset: number): number {
    return this.view.getUint32(this.start(table) + offset);
  }

  private readOutline(glyph: number): Point[][] {
    const [from, to] = [glyph, glyph + 1].map((entry) =>
      this.word('head', 50) === 1 ? this.long('loca', 4 * entry) : 2 * this.word('loca', 2 * entry),
    );
    if (from === to) return [];
    const header = this.start('glyf') + from;
    const contours = this.view.getInt16(header);
    return contours < 0 ? this.readComposite(header + 10) : this.readSimple(header + 10, contours);
  }

  private readSimple(start: number, contours: number): Point[][] {
    const { view } = this;
    const ends = Array.from({ length: contours }, (_, at) => view.getUint16(start + 2 * at) + 1);
    // The hinting instructions come next, after their length.
    let place = start + 2 * contours + 2 + view.getUint16(start + 2 * contours);
    const flags: number[] = [];
    while (flags.length < ends[contours - 1]) {
      const flag = view.getUint8(place++);
      const count = flag & pointFlag.repeats ? 1 + view.getUint8(place++) : 1;
      for (let copy = 0; copy < count; copy++) flags.push(flag);
    }
    const [xs, ys] = [0, 1].map((shift) => {
      let value = 0;
      return flags.map((flag) => {
        const sameOrPositive = flag & (pointFlag.sameOrPositiveX << shift);
        if (flag & (pointFlag.shortX << shift)) {
          value += (sameOrPositive ? 1 : -1) * view.getUint8(place++);
        } else if (!sameOrPositive) {
          value += view.getInt16(place);
          place += 2;
        }
        return value;
      });
    });
    const points = flags.map((flag, at) => ({
      x: xs[at],
      y: ys[at],
      onCurve: (flag & pointFlag.onCurve) !== 0,
    }));
    return ends.map((end, contour) => flattened(points.slice(ends[contour - 1] ?? 0, end)));
  }

  /** This font moves the parts of its composite glyphs, and never scales them. */
  private readComposite(start: number): Point[][] {
    const { view } = this;
    const flags = view.getUint16(start);
    const wide = (flags & partFlag.wordOffsets) !== 0;
    const [right, up] = wide
      ? [view.getInt16(start + 4), view.getInt16(start + 6)]
      : [view.getInt8(start + 4), view.getInt8(start + 5)];
    const part = this.outline(view.getUint16(start + 2)).map((contour) =>
      contour.map(([x, y]): Point => [x + right, y + up]),
    );
    return flags & partFlag.more ? [...part, ...this.readComposite(start + (wide ? 8 : 6))] : part;
  }
}
