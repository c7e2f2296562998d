export { checkPlottable, renderPng } from './render.ts';
