import { plainHost } from '@paraxial/testing';
import { columnValues, isInputError } from 'paraxial/plugin';
import plugin from './index.ts';

/** Gives what builds a model on these axes, of 2000 m/s unless its options say otherwise. */
export function modelsOn(axes) {
  function build(options) {
    const warnings = [];
    const host = plainHost({ warn: (message) => warnings.push(message) });
    const medium = plugin.create(plugin.options.parse({ axes, speed: 2000, ...options }), { host });
    const table = medium.slab(0, medium.grid.march.count);
    const width = table.numRows / medium.grid.march.count;
    const at = (row, node, name = 'speed') => columnValues(table, name)[row * width + node];
    return { medium, table, warnings, at, speeds: columnValues(table, 'speed') };
  }

  function refusal(options) {
    try {
      build(options);
    } catch (error) {
      if (isInputError(error)) return { ...error.details, message: error.message };
      throw error;
    }
    throw new Error('the model was accepted');
  }
  return { build, refusal };
}
