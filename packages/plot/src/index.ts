export { checkPlottable, renderPng } from './render.ts';
export { renderDataPng } from './data/figure.ts';
