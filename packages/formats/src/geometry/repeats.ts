import { InputError, shown } from '@paraxial/core';
import type { Placing, TraceGeometry } from './contracts.ts';

/** In metres. */
const samePosition = 1e-5;

/** Where a live trace lies, for messages: `y = 50 m, x = 125 m`. */
function shownPosition({ axes, positions }: TraceGeometry, rank: number): string {
  return axes.map(({ name }, at) => `${name} = ${shown(positions[at][rank])} m`).join(', ');
}

/** Refuses two traces at one position or, if they are to be moved onto their nodes, at one node. */
export function refuseRepeats(
  geometry: TraceGeometry,
  { file, stage }: Placing,
  shared: 'position' | 'node',
): void {
  const { live, order, nodes, positions, regular, source } = geometry;
  const x = positions[positions.length - 1];
  const isRepeat = (rank: number, at: number): boolean =>
    nodes[rank] === nodes[order[at - 1]] &&
    ((regular && shared === 'node') || x[rank] - x[order[at - 1]] < samePosition);
  const at = order.findIndex(isRepeat);
  if (at < 0) return;
  const [first, second] = [order[at - 1], order[at]].map((rank) => live[rank] + 1);
  throw new InputError({
    place: `${file}, traces ${first} and ${second}`,
    problem:
      `both lie at ${shownPosition(geometry, order[at])}, by ${source}; the ${live.length} traces ` +
      `have ${live.length - order.filter(isRepeat).length} positions`,
    cure:
      'Give one trace at each position. Stack the file if it holds gathers; if the headers are wrong, ' +
      `set ${stage}.coordinates, ${stage}.lineNumbers or ${stage}.spacing.`,
  });
}
