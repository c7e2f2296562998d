export type { PlotAssets } from './rasterise.ts';
export { checkPlottable, renderPng } from './render.ts';
