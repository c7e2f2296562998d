import type { ToolboxFile } from './read.ts';
import type { Positions } from './records.ts';

function extent(positions: Positions | undefined): object | null {
  if (!positions) return null;
  const { value } = positions;
  return { count: value.length, from: value[0], to: value.at(-1) };
}

/** What `inspect` tells of an environment file. Lengths are in metres. */
export function summariseToolbox(file: ToolboxFile): Record<string, unknown> {
  const { title, program, frequency, media, surface, bottom, companions, warnings } = file;
  return {
    format: 'acoustics-toolbox',
    program,
    title,
    frequency: frequency.value,
    surface: surface.value,
    mediaEndAt: media.map((rows) => rows.at(-1)!.depth),
    bottom: typeof bottom.value === 'string' ? bottom.value : 'half-space',
    sourceDepths: extent(file.sourceDepths),
    receiverDepths: extent(file.receiverDepths),
    receiverRanges: extent(file.receiverRanges),
    companions,
    warnings,
  };
}
