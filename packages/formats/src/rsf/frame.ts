import type { LineScale, MapFrame } from '@paraxial/core';

const lineKinds = ['inline', 'crossline'] as const;

/** The header's assignments that tie the axes to the map. Other programs pass them on unread. */
export function frameAssignments({ east, north, bearing, lines }: MapFrame): string[] {
  const numbering = (lines ? lineKinds : []).map((kind) => {
    const { axis, atZero, perMetre } = lines![kind];
    return `${kind}_axis=${axis} ${kind}_at_zero=${atZero} ${kind}_per_metre=${perMetre}`;
  });
  return [`map_east=${east}`, `map_north=${north}`, `map_bearing=${bearing}`, ...numbering];
}

/** `text` and `number` give a key's value, if the header has one. */
export function assignedFrame(
  text: (key: string) => string | undefined,
  number: (key: string) => number | undefined,
): MapFrame | undefined {
  const [east, north, bearing] = ['map_east', 'map_north', 'map_bearing'].map(number);
  if (east === undefined || north === undefined || bearing === undefined) return undefined;
  const [inline, crossline] = lineKinds.map((kind): LineScale | undefined => {
    const axis = text(`${kind}_axis`);
    const [atZero, perMetre] = [number(`${kind}_at_zero`), number(`${kind}_per_metre`)];
    return axis && atZero !== undefined && perMetre ? { axis, atZero, perMetre } : undefined;
  });
  return { east, north, bearing, ...(inline && crossline && { lines: { inline, crossline } }) };
}
