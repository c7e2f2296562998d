import type { Store } from 'paraxial/plugin';

const [pageLength, mostPages] = [256, 8192];

/** Adds to scattered places of a store. On disk it holds the pages last touched, until `save`. */
export class ScatteredSums {
  private readonly pages = new Map<number, Float32Array>();
  private readonly room: Float32Array;

  constructor(private readonly store: Store) {
    this.room = new Float32Array(store.values ? 0 : pageLength * mostPages);
  }

  add(at: number, amount: number): void {
    const { values } = this.store;
    if (values) values[at] += amount;
    else this.pageFrom(at - (at % pageLength))[at % pageLength] += amount;
  }

  save(): void {
    this.pages.forEach((page, first) => this.store.write(first, page));
    this.pages.clear();
  }

  private pageFrom(first: number): Float32Array {
    const { store, pages, room } = this;
    const held = pages.get(first);
    if (held) return held;
    if (pages.size === mostPages) this.save();
    const count = Math.min(pageLength, store.length - first);
    const page = store.read(first, count, room.subarray(pages.size * pageLength));
    pages.set(first, page);
    return page;
  }
}
