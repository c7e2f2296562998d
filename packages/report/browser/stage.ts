import { element, fill } from './dom.ts';
import { margin, partOf, valueAt, type Box, type Context, type Frame, type Side } from './frame.ts';

/** A name, its value in words, and the colour of its curve. */
export type Reading = readonly [name: string, value: string, colour?: string];

/** What a stage shows. */
export interface Scenery {
  /** All of it, before any zoom. */
  readonly across: Side;
  readonly down: Side;
  /** The frame's place on a canvas of this width. */
  boxFor(width: number): Box;
  draw(context: Context, frame: Frame): void;
  /** What lies at a place, which is given in the sides' units. */
  read(across: number, down: number): Reading[];
  /** Where there is a wipe: its share of the frame's width, and how to move it. */
  readonly wipe?: { readonly share: number; move(share: number): void };
}

/** The part of a side that is in view, as shares of the whole. */
type Window = readonly [from: number, to: number];

const whole: Window = [0, 1];
const deepestZoom = 1e-5;
/** In pixels: how near to the wipe a drag takes hold of it. */
const reach = 10;

/** The window of this size that has the share `place` of the whole at the share `at` of itself. */
function windowOf(size: number, place: number, at: number): Window {
  const kept = Math.max(deepestZoom, Math.min(1, size));
  const from = Math.max(0, Math.min(1 - kept, place - at * kept));
  return [from, from + kept];
}

const hint = 'Point for values. Drag to pan; Ctrl and scroll, or pinch, to zoom.';

/** A canvas that zooms and pans, with a line of the values under the cursor. */
export class Stage {
  readonly canvas: HTMLCanvasElement = element('canvas', '');
  readonly readout: HTMLElement = element('div', 'readout', hint);
  private windows: Window[] = [whole, whole];
  private frame?: Frame;
  private pointer?: number[];
  private dragged?: 'wipe' | number[];
  private isStale = false;
  private scenery?: Scenery;

  constructor(label: string) {
    const { canvas } = this;
    Object.assign(canvas, { role: 'img', ariaLabel: label });
    new ResizeObserver(() => canvas.clientWidth !== this.width && this.redraw()).observe(canvas);
    canvas.addEventListener('pointerdown', (event) => {
      const shares = this.sharesAt(event);
      canvas.setPointerCapture(event.pointerId);
      this.dragged = this.isOnWipe(shares) ? 'wipe' : this.placesAt(shares);
    });
    canvas.addEventListener('pointermove', (event) => this.move(this.sharesAt(event)));
    canvas.addEventListener('lostpointercapture', () => (this.dragged = undefined));
    canvas.addEventListener('dblclick', () => this.reset());
    canvas.addEventListener(
      'wheel',
      (event) => {
        // A plain scroll belongs to the page.
        if (!event.ctrlKey && !event.metaKey) return;
        event.preventDefault();
        const turn = Math.max(-60, Math.min(60, event.deltaY));
        this.zoom(2 ** (-turn / 120), this.sharesAt(event), event.shiftKey);
      },
      { passive: false },
    );
  }

  private width = 0;

  /** The zoom stays. */
  show(scenery: Scenery): void {
    this.scenery = scenery;
    this.redraw();
  }

  reset(): void {
    this.windows = [whole, whole];
    this.redraw();
  }

  /** About these shares of the frame. */
  zoom(factor: number, about: readonly number[] = [0.5, 0.5], acrossOnly: boolean = false): void {
    const places = this.placesAt(about);
    this.windows = this.windows.map(([from, to], side) =>
      side === 1 && acrossOnly
        ? [from, to]
        : windowOf((to - from) / factor, places[side], about[side]),
    );
    this.redraw();
  }

  private sharesAt({ offsetX, offsetY }: MouseEvent): number[] {
    const { left, top, width, height } = this.scenery!.boxFor(this.canvas.clientWidth);
    return [(offsetX - left) / width, (offsetY - top) / height];
  }

  private placesAt(shares: readonly number[]): number[] {
    return this.windows.map(([from, to], side) => from + shares[side] * (to - from));
  }

  private isOnWipe([share]: readonly number[]): boolean {
    const wipe = this.scenery?.wipe;
    return Boolean(wipe && Math.abs(share - wipe.share) * (this.frame?.width ?? 0) < reach);
  }

  private move(shares: number[]): void {
    const { dragged } = this;
    this.pointer = shares;
    this.canvas.classList.toggle('wiping', this.isOnWipe(shares));
    if (dragged === 'wipe') this.scenery!.wipe!.move(Math.max(0, Math.min(1, shares[0])));
    else if (dragged) {
      this.windows = this.windows.map(([from, to], side) =>
        windowOf(to - from, dragged[side], shares[side]),
      );
    }
    if (dragged) this.redraw();
    else this.read();
  }

  private read(): void {
    const { pointer, scenery } = this;
    if (!scenery || !pointer?.every((share) => share >= 0 && share <= 1)) return;
    const [across, down] = this.placesAt(pointer);
    const readings = scenery.read(valueAt(scenery.across, across), valueAt(scenery.down, down));
    fill(
      this.readout,
      readings.map(([name, value, colour]) => {
        const label = element('i', '', name);
        if (colour) label.style.color = colour;
        return element('span', '', label, ' ', element('b', '', value));
      }),
    );
  }

  /** Once for each frame of the screen, however many events come. */
  private redraw(): void {
    if (this.isStale) return;
    this.isStale = true;
    requestAnimationFrame(() => {
      this.isStale = false;
      if (this.scenery && this.canvas.clientWidth > 0) this.draw(this.scenery);
    });
  }

  private draw(scenery: Scenery): void {
    const { canvas, windows } = this;
    this.width = canvas.clientWidth;
    const box = scenery.boxFor(this.width);
    const height = box.top + box.height + margin.bottom;
    canvas.style.height = `${height}px`;
    canvas.width = Math.round(this.width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    const context = canvas.getContext('2d')!;
    context.scale(devicePixelRatio, devicePixelRatio);
    const [across, down] = [scenery.across, scenery.down].map((side, at) =>
      partOf(side, ...windows[at]),
    );
    this.frame = { ...box, across, down };
    scenery.draw(context, this.frame);
    // For whoever drives the page from outside, as its tests do.
    canvas.dataset.frame = JSON.stringify(this.frame);
    this.read();
  }
}
