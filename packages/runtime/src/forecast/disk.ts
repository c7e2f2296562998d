// The disk that a run takes at its peak, and whether that is free.
import { statfsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '@paraxial/core';
import { nearestFolder } from '../output/obstacles.ts';
import { storedBytes, type Scratch } from '../scratch.ts';
import type { DiskUse } from '../summary.ts';
import { inMegabytes, type Workload } from './memory.ts';
import { sumOf, tableRoom, type Arrangement } from './tables.ts';

/** The newest, one earlier in case that is damaged, and one that is being written. */
const checkpointsAtOnce = 3;

export function estimateDisk(load: Workload, way: Arrangement, scratch: Scratch): DiskUse {
  const { job, targets, grids } = load;
  const { marching, finishing, merged } = tableRoom(job, load.outline, way);
  const reordered = finishing.disk > 0 ? sumOf(targets.map(({ cost }) => cost.reordered ?? 0)) : 0;
  // A job that iterates keeps every finished pass.
  const copies = checkpointsAtOnce + (job.iterates?.sweeps(load.wanted) ?? 0);
  return {
    outputs: Math.round(sumOf(targets.map(({ cost }) => cost.file))),
    scratch: Math.round(
      storedBytes(scratch).disk + grids * Math.max(marching.disk, finishing.disk + reordered),
    ),
    checkpoints: targets.length > 0 ? Math.round(grids * copies * merged) : 0,
  };
}

interface Demand {
  readonly folder: string;
  readonly kind: keyof DiskUse;
  readonly bytes: number;
}

/** In bytes. Some file systems do not tell, or state no size. */
function freeIn(folder: string): number {
  try {
    const { blocks, bavail, bsize } = statfsSync(folder);
    return blocks > 0 ? bavail * bsize : Infinity;
  } catch {
    return Infinity;
  }
}

/**
 * Refuses a job whose outputs and scratch files do not fit. A run can do without checkpoints, and
 * one that resumes has them already, so they get a warning.
 */
export function requireDisk(
  use: DiskUse,
  { targets }: Workload,
  { scratch, folder }: { readonly scratch: Scratch; readonly folder: string },
): string[] {
  const demands: Demand[] = [
    ...targets.map(({ paths, cost }): Demand => ({
      folder: dirname(paths[0]),
      kind: 'outputs',
      bytes: cost.file,
    })),
    { folder: scratch.folder, kind: 'scratch', bytes: use.scratch },
    { folder, kind: 'checkpoints', bytes: use.checkpoints },
  ];
  const deviceOf = (path: string): number => statSync(nearestFolder(path)).dev;
  const devices = demands.map((demand) => deviceOf(demand.folder));
  return [...new Set(devices)].flatMap((device) => {
    const own = demands.filter((_, at) => devices[at] === device);
    const [outputs, spilled, checkpoints] = (['outputs', 'scratch', 'checkpoints'] as const).map(
      (kind) => sumOf(own.filter((demand) => demand.kind === kind).map(({ bytes }) => bytes)),
    );
    const place = own[0].folder;
    const free = freeIn(nearestFolder(place)) + (spilled > 0 ? storedBytes(scratch).filled : 0);
    if (outputs + spilled > free) {
      const parts = [
        { bytes: outputs, use: 'outputs', flag: '--out' },
        { bytes: spilled, use: 'scratch files', flag: '--scratch' },
      ].filter(({ bytes }) => bytes > 0);
      const shares = parts.map((part) => `${inMegabytes(part.bytes)} for ${part.use}`);
      throw new InputError({
        place,
        problem: `the job needs about ${inMegabytes(outputs + spilled)} of disk (${shares.join(', ')}), and ${inMegabytes(free)} is free`,
        cure: `Make room, or name another disk with ${parts.map(({ flag }) => flag).join(' or ')}.`,
      });
    }
    if (outputs + spilled + checkpoints <= free) return [];
    return `With its checkpoints the job may take ${inMegabytes(outputs + spilled + checkpoints)} of the disk of ${place}, which is more than is free. Make room there.`;
  });
}
