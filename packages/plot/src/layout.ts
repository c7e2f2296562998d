import type { Axis } from '@paraxial/core';

/** In whole pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  readonly left: number;
  readonly top: number;
}

export interface Layout extends Size {
  readonly field: Box;
  readonly colourBar: Box;
  /** The swatch that explains the colour of missing values, where there are any. */
  readonly missingKey: Box;
  /** Vertical scale over horizontal. Absent where the axes have different units. */
  readonly exaggeration?: number;
}

const barWidth = 18;
/** Of a pointed end of the colour bar, whose sides slope at 45°. */
export const pointHeight = barWidth / 2 + 0.5;

export const margin = { left: 100, right: 140, top: 60, bottom: 70 };
export const largestField: Size = { width: 960, height: 900 };
/** Height over width, between which a section is drawn to scale. */
const aspects = { flattest: 0.2, tallest: 1.6 };
/** For axes that have no common scale. */
const timeSectionAspect = 0.625;

export function layOut(down: Axis, across: Axis): Layout {
  const hasScale = down.unit === across.unit && down.count > 1 && across.count > 1;
  const trueAspect = (down.count * down.step) / (across.count * across.step);
  const aspect = hasScale ? drawnAspect(trueAspect) : freeAspect(down, across);
  const width = Math.min(largestField.width, Math.round(largestField.height / aspect));
  const field = { left: margin.left, top: margin.top, width, height: Math.round(width * aspect) };
  return {
    width: margin.left + width + margin.right,
    height: margin.top + field.height + margin.bottom,
    field,
    colourBar: barBeside(field),
    missingKey: { left: field.left, top: field.top + field.height + 41, width: 11, height: 11 },
    ...(hasScale ? { exaggeration: aspect / trueAspect } : {}),
  };
}

export function barBeside(field: Box): Box {
  const height = Math.min(field.height, 480) - 24;
  const top = field.top + Math.round((field.height - height) / 2);
  return { left: field.left + field.width + 24, top, width: barWidth, height };
}

/** Once a section cannot be drawn to scale, a long line gets height enough to be read. */
function drawnAspect(trueAspect: number): number {
  if (trueAspect < aspects.flattest) return 2 * aspects.flattest;
  return Math.min(trueAspect, aspects.tallest);
}

function freeAspect(down: Axis, across: Axis): number {
  if (down.count === 1) return aspects.flattest;
  return across.count === 1 ? aspects.tallest : timeSectionAspect;
}
