import { describeTable, type Table, type TableDescription } from '@paraxial/core';
import { Font } from './drawing/font.ts';
import { drawOcean } from './ocean/figure.ts';
import { isOceanResult, planPanels } from './ocean/panels.ts';
import { encodePng } from './png.ts';
import { checkSection, drawSection } from './section.ts';

/** Throws an InputError, before the run, if such results cannot be drawn. */
export function checkPlottable(results: readonly TableDescription[], fileName: string): void {
  if (results.every(isOceanResult)) planPanels(results, fileName);
  else checkSection(results[0], fileName);
}

/**
 * One figure of all the results from a waveguide, or of the first of any others. `font` is
 * `DejaVuSans.ttf`, which the caller reads, since only it knows where the product is installed.
 */
export function renderPng(tables: readonly Table[], font: Uint8Array): Uint8Array {
  const results = tables.map(describeTable);
  checkPlottable(results, 'the picture');
  return encodePng(
    results.every(isOceanResult)
      ? drawOcean(planPanels(results, 'the picture'), tables, new Font(font))
      : drawSection(tables[0], new Font(font)),
  );
}
