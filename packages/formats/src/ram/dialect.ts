import type { ListReader, Row } from '../fortran/list-reader.ts';

/** The bathymetry and the four profiles. */
const ramLists = 5;

/** The lists that come before the first lone range, which would begin a later block. */
function firstLists(reader: ListReader): Row[][] {
  const lists: Row[][] = [];
  let open: Row[] = [];
  for (const row of reader.ahead()) {
    if ((row.values[0] ?? 0) < 0) {
      if (open.length > 0) lists.push(open);
      open = [];
    } else if (open.length === 0 && row.values.length === 1 && lists.length >= ramLists) break;
    else open.push(row);
  }
  return lists;
}

/** RAM's relatives share its first five lines, and differ in the number of lists that follow. */
export function refuseRelatives(reader: ListReader): void {
  const lists = firstLists(reader);
  const holdsSpeeds = (list: number): boolean => (lists[list][0].values[1] ?? 0) > 300;
  if (lists.length === ramLists + 1 && holdsSpeeds(3) && !holdsSpeeds(4)) {
    if (holdsSpeeds(2)) {
      throw reader.fault(
        lists[0][0].line,
        'this is a RAMSurf file: it lists the height of the sea surface before the bathymetry, and a rough surface is not supported',
        'If the surface is flat, remove that list with its "-1 -1", and run the file with --dialect ramgeo.',
      );
    }
    throw reader.fault(
      lists[2][0].line,
      'this is a variant of RAMGeo with a list of attenuation in the water, which is not supported',
      'Remove that list from each block, and use --set environment.water.absorption=thorp or a value in dB per wavelength.',
    );
  }
  if (lists.length === ramLists + 2 && holdsSpeeds(2) && !holdsSpeeds(4)) {
    throw reader.fault(
      lists[3][0].line,
      'this is a RAMS file: it lists shear speed and shear attenuation, and an elastic bottom is not supported',
      'To treat the bottom as a fluid, remove those two lists from each block, and end line 5 with "1 0".',
    );
  }
}
