import { InputError } from '@paraxial/core';
import { parseColumns } from '../csv/read.ts';
import { channels, type Scans } from './scans.ts';

/** What archives write for a value that they lack. */
const fillValues = [-9.99e-29, -99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -99999, 99999];

/** The headings of a cast's name or position. */
const stationHeading =
  /^((station|stn|sta|cast|profile|site)[\s_.-]*(id|name|no|nr|nbr|num|number|#)?\.?|id|(range|distance|dist|r|x|lat|latitude|lon|long|longitude)([\s_]*(k?m|nmi|deg)|\s*[([].*)?)$/i;
/** A column named "cast" may only mark the two legs of one. */
const leg = /^(d|u|down|up)(cast)?$/i;

function numberAfter(label: RegExp, lines: readonly string[]): number | undefined {
  const pattern = new RegExp(
    `^[\\s"%]*${label.source}["\\s,;:=]+(-?\\d+(?:[.,]\\d+)?)["\\s,;°NS]*$`,
    'i',
  );
  const found = lines.map((line) => pattern.exec(line)).find(Boolean);
  return found ? Number(found[1].replace(',', '.')) : undefined;
}

/** A CastAway export, or any table with named columns. */
export function csvScans(text: string, path: string): Scans {
  const table = parseColumns(text, path, { columns: [...channels, 'latitude'] });
  const listed = table.has('latitude') ? table.values('latitude', { gaps: fillValues }) : [];
  return {
    latitude:
      numberAfter(/(?:start )?latitude/, table.preamble) ??
      listed.find((latitude) => Math.abs(latitude) <= 90),
    warnings: [],
    mayBeTyped: true,
    stationColumns: table
      .labels(stationHeading)
      .filter(({ labels }) => !labels.every((label) => leg.test(label))),
    has: (channel) => table.has(channel),
    values(channel) {
      if (channel === 'conductivity' && !table.statesUnit(channel)) {
        throw new InputError({
          place: path,
          problem: 'the conductivity has no unit, and there is no salinity',
          cure: 'Add its unit to the header: (S/m), (mS/cm) or (uS/cm).',
        });
      }
      return table.values(channel, { gaps: fillValues });
    },
    place: (scan) => table.place(scan),
  };
}
