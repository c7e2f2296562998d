import { setFlagsFromString } from 'node:v8';
import { initWasm, Resvg } from '@resvg/resvg-wasm';

/** Files that the caller finds and reads, since only it knows where the product is installed. */
export interface PlotAssets {
  /** `index_bg.wasm` of @resvg/resvg-wasm. */
  readonly resvgWasm: Uint8Array;
  /** `DejaVuSans.ttf`. */
  readonly font: Uint8Array;
}

// resvg refuses to be started twice in one thread.
let started: Promise<void> | undefined;

/** RGBA pixels. */
export async function rasterise(svg: string, assets: PlotAssets): Promise<Uint8Array> {
  await (started ??= initWasm(compile(assets.resvgWasm)));
  const renderer = new Resvg(svg, {
    font: { fontBuffers: [assets.font], defaultFontFamily: 'DejaVu Sans' },
  });
  const picture = renderer.render();
  try {
    return picture.pixels;
  } finally {
    picture.free();
    renderer.free();
  }
}

/** How much work a WebAssembly function does before V8 optimises it. `usual` is Node 20's. */
const tieringBudget = { usual: 1_800_000, patient: 2_000_000_000 };

/**
 * V8 would optimise resvg in the background, which ends long after the picture is done and keeps
 * the process from exiting for half a second. A module takes its budget when it is compiled,
 * so raising the budget for that moment leaves the kernels alone.
 */
function compile(wasm: Uint8Array): WebAssembly.Module {
  // The command turns the quick compiler off for its kernels, and resvg needs it.
  setFlagsFromString('--liftoff');
  setFlagsFromString(`--wasm-tiering-budget=${tieringBudget.patient}`);
  try {
    return new WebAssembly.Module(wasm as Uint8Array<ArrayBuffer>);
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${tieringBudget.usual}`);
  }
}
