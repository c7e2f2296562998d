// How a table is looked at, which pictures and the report page agree on. It runs in a browser too.
export { parseColour, type Colour, type ColourScale } from '../colour-scale.ts';
export { curveColours } from '../curves.ts';
export { axisTitle, colourBarLabels, powerTicks, roundTicks, type Tick } from '../labels.ts';
export { chooseCuts } from '../slices.ts';
export * from './layers.ts';
export * from './ranges.ts';
export * from './views.ts';
