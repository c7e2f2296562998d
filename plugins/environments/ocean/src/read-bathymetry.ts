import { InputError, readColumns, type Host } from 'paraxial/plugin';
import type { Curve } from './curve.ts';
import type { Options } from './options.ts';
import { waterDepth } from './quantities.ts';
import { checkedCurve, checkUpright, inlineCurve } from './tables.ts';

function fileCurve(path: string): Curve {
  const table = readColumns(path, { columns: ['range', 'depth'], unnamed: [['range', 'depth']] });
  const curve = { knots: table.values('range'), values: table.values('depth') };
  const isMap =
    table.has('x') && table.has('y') && table.values('x').every((x, row) => x === curve.knots[row]);
  const offTrack = isMap ? table.values('y').findIndex((y, _, all) => y !== all[0]) : -1;
  if (offTrack >= 0) {
    throw new InputError({
      place: table.place(offTrack),
      problem: 'the depths are given over x and y, but the ocean has only range and depth',
      cure: 'Give the depths along one track, by range from the source, with no y column.',
    });
  }
  checkUpright([curve.knots, curve.values], 'range', waterDepth, table.place(0));
  return checkedCurve(curve, 'range', waterDepth, (row) => ({ place: table.place(row) }));
}

export function readBathymetry(given: Options['bathymetry'], host: Host): Curve {
  const option = ['bathymetry'];
  const curve =
    typeof given === 'number' || Array.isArray(given)
      ? inlineCurve(given, 'range', waterDepth, option)
      : fileCurve(host.input(given.file));
  if (curve.values.some((depth) => depth > 0)) return curve;
  throw new InputError({
    option,
    problem: 'the depth is 0 m at every range, so there is no water',
    cure: 'Give the depth of the water, in metres.',
  });
}
