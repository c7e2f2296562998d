import { baseOf, type Scene, type Sea } from 'paraxial/plugin';

/** A picture cannot show more corners than this. */
const mostCorners = 1000;

/** The seabed out to `end` metres, and the depth below which there is nothing to show. */
export function surveySeabed(end: number, { waveguide, source }: Sea): Scene & { floor: number } {
  const reaches = waveguide.reaches.filter(({ start }) => start > source.range && start < end);
  const corners =
    reaches.length > mostCorners
      ? Array.from(
          { length: mostCorners - 1 },
          (_, corner) => source.range + ((corner + 1) * (end - source.range)) / mostCorners,
        )
      : // A column at a cliff is the one beyond it, so its near side is taken just before.
        reaches.flatMap(({ start, abrupt }) => (abrupt ? [start * (1 - 1e-9), start] : [start]));
  let floor = 0;
  const seabed = [source.range, ...corners, end].map((range): [number, number] => {
    const column = waveguide.column(range, source.units[0].frequencies[0]);
    floor = Math.max(floor, column.halfspace ? Infinity : baseOf(column));
    return [range, column.seabed];
  });
  return {
    seabed,
    floor,
    ...(source.depth !== undefined && { source: [source.range, source.depth] }),
  };
}
