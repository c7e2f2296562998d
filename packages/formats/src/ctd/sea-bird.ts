import { InputError } from '@paraxial/core';
import { conversionFrom, ipts68PerIts90, unitsOf } from '../csv/read-headings.ts';
import { quoted } from '../csv/read-layout.ts';
import { checkRowLengths } from '../text/size.ts';
import type { Channel, Scans } from './scans.ts';

/** How each channel's long name begins. The first that a file lists is its primary sensor. */
const longNames: Readonly<Record<Channel | 'flag', RegExp>> = {
  pressure: /^pressure\s*(,|\[|$)/i,
  depth: /^depth\s*(,|\[|$)/i,
  temperature: /^temperature\s*(,|\[|$)/i,
  salinity: /^salinity\s*(,|\[|$)/i,
  conductivity: /^conductivity\s*(,|\[|$)/i,
  speed: /^sound velocity\s*(,|\[|$)/i,
  flag: /^(flag|0\.0+e\+0+)/i,
};

/** Every value takes this many characters, and a long one touches its neighbour. */
const fieldWidth = 11;

export function isSeaBird(text: string): boolean {
  return /^\* Sea-Bird|^# name 0 =/im.test(text.slice(0, 20000));
}

function latitudeIn(header: string): number | undefined {
  const found = /^\*+ *(?:NMEA )?Latitude *[=:] *(-?\d+(?:\.\d+)?)(?: +(\d+(?:\.\d+)?))?/im.exec(
    header,
  );
  // Gravity is the same north and south.
  const degrees = found ? Math.abs(Number(found[1])) + Number(found[2] ?? 0) / 60 : NaN;
  return degrees <= 90 ? degrees : undefined;
}

function fieldsOf(line: string, count: number, place: string): string[] {
  const spaced = line.trim().split(/\s+/);
  if (spaced.length === count) return spaced;
  if (line.trimEnd().length === count * fieldWidth) {
    return Array.from({ length: count }, (_, at) =>
      line.slice(at * fieldWidth, (at + 1) * fieldWidth),
    );
  }
  throw new InputError({
    place,
    problem: `the scan has ${spaced.length} values, but the header names ${count}`,
    cure: 'If the file was cut off or edited, convert the cast again or remove this line.',
  });
}

/** A Sea-Bird `.cnv` file in ASCII. */
export function seaBirdScans(text: string, path: string): Scans {
  checkRowLengths(text, path);
  const lines = text.split('\n');
  const end = lines.findIndex((line) => /^\*END\*/i.test(line));
  const header = lines.slice(0, Math.max(0, end)).join('\n');
  const names = [...header.matchAll(/^# *name +\d+ *= *[^:\n]*:? *(.*)$/gim)].map(([, name]) =>
    name.trim(),
  );
  if (names.length === 0) {
    throw new InputError({
      place: path,
      problem: `the Sea-Bird file has no ${end < 0 ? '*END* line' : 'named columns'}`,
      cure: 'Give a whole .cnv file. Convert a raw .hex file with SBE Data Processing, as ASCII.',
    });
  }
  const rows = lines.flatMap((line, at) => {
    if (at <= end || line.trim() === '') return [];
    const place = `${path}, line ${at + 1}`;
    return [{ place, fields: fieldsOf(line, names.length, place) }];
  });
  const badFlag = Number(/^# *bad_flag *= *(\S+)/im.exec(header)?.[1] ?? -9.99e-29);
  const promised = Number(/^# *nvalues *= *(\d+)/im.exec(header)?.[1] ?? 0);
  const indexOf = (channel: Channel | 'flag'): number =>
    names.findIndex((name) => longNames[channel].test(name));
  const flag = indexOf('flag');

  function values(channel: Channel): number[] {
    const index = indexOf(channel);
    // As in [ITS-68, deg C] and [salt water, m], the unit comes last.
    const bracket = /\[([^[\]]*)\]/.exec(names[index])?.[1] ?? '';
    const convert = conversionFrom(bracket.split(',').at(-1)!, channel);
    if (convert === undefined) {
      throw new InputError({
        place: path,
        problem: `the unit of ${quoted(names[index])} is not known`,
        cure: `Convert the cast again, with the ${channel} in ${unitsOf(channel)[0]}.`,
      });
    }
    const scale = /TS-68/i.test(bracket) ? ipts68PerIts90 : 1;
    return rows.map(({ fields, place }) => {
      const value = Number(fields[index]);
      if (value === badFlag || Number(fields[flag]) === badFlag || /nan/i.test(fields[index]))
        return NaN;
      if (Number.isFinite(value)) return convert(value) / scale;
      const problem = `the ${channel} is ${quoted(fields[index])}, which is not a number`;
      throw new InputError({ place, problem, cure: 'Correct the value, or remove the line.' });
    });
  }

  const cutOff = `${path} holds ${rows.length} of the ${promised} scans that its header promises. It may be cut off.`;
  return {
    latitude: latitudeIn(header),
    warnings: rows.length < promised ? [cutOff] : [],
    has: (channel) => indexOf(channel) >= 0,
    values,
    place: (scan) => rows[scan].place,
  };
}
