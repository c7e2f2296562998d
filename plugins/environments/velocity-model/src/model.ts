import {
  checkGridSize,
  detectFormat,
  gridTable,
  InputError,
  scaleSpeeds,
  smoothSlowness,
  warnOfKilometreSteps,
  type Host,
  type Medium,
  type Table,
} from 'paraxial/plugin';
import { readArrayModel } from './array-model.ts';
import { sectionBeneath } from './beneath.ts';
import { resampled, type SpeedGrid } from './grid.ts';
import { refuseForeignOptions, type Options } from './options.ts';
import { readTraceModel } from './trace-model.ts';

/** The column `speed`, in m/s, on (z, x) or (z, y, x). */
export function loadModel(
  options: Options,
  host: Host,
): Pick<Medium, 'storedOrder'> & { speeds: Table } {
  const grid = readGrid(host.input(options.file), options, host);
  if (grid.depth.count < 2) {
    throw new InputError({
      place: options.file,
      problem: 'the model has only one depth, so there is nothing to march through',
      cure: 'Give two or more depths, and check which axis is z.',
    });
  }
  checkGridSize([grid.depth, ...grid.lateral], { place: options.file }, host);
  scaleSpeeds(grid.speeds, options.scale);
  smoothSlowness(grid.speeds, [grid.depth, ...grid.lateral], options.smoothing);
  warnOfKilometreSteps([grid.depth, ...grid.lateral], host);
  const wanted = options.beneath === undefined ? grid : sectionBeneath(grid, options.beneath, host);
  const { depth, lateral, speeds, mapFrame, storedOrder } = resampled(
    wanted,
    options.resample ?? {},
    host,
  );
  const columns = [{ name: 'speed', unit: 'm/s' }];
  const description = { title: 'Velocity model', axes: [depth, ...lateral], columns, mapFrame };
  return { speeds: gridTable(description, [speeds]), storedOrder };
}

function readGrid(path: string, options: Options, host: Host): SpeedGrid {
  const format = detectFormat(path) ?? 'raw';
  if (format === 'arrow') {
    const cure = 'Give it as SEG-Y, SU, RSF, NPY or raw numbers.';
    throw new InputError({ place: options.file, problem: 'a model is not read from Arrow', cure });
  }
  // A damaged trace file has no known format either, and the trace reader says best what is wrong.
  const meantAsTraces = options.format !== undefined || (options.depthStep && !options.axes);
  if (format === 'segy' || format === 'su' || (format === 'raw' && meantAsTraces)) {
    return readTraceModel(path, options, host);
  }
  refuseForeignOptions(options, format);
  return readArrayModel(path, format, options, host);
}
