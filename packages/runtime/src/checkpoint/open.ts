import { allocator } from '../execute/packing.ts';
import type { Installation } from '../installation.ts';
import { resolvedPipeline } from '../output/record.ts';
import type { Plan } from '../plan.ts';
import { Checkpoints, type CheckpointSetting } from './checkpoints.ts';
import { stateFolder } from './claim.ts';
import { requireUnchanged, type Identity, type InputRecord } from './identity.ts';

export function identityOf(
  plan: Plan,
  inputs: readonly InputRecord[],
  { version, build }: Installation,
): Identity {
  return {
    program: `${version} ${build}`,
    stages: resolvedPipeline({ ...plan.pipeline, outputs: [], plugins: [] }),
    sources: inputs.filter(({ path }) => plan.sources.has(path)),
  };
}

export function checkpointsOf(
  plan: Plan,
  setting: Pick<CheckpointSetting, 'identity' | 'seconds' | 'warn'>,
): Checkpoints {
  return new Checkpoints({
    ...setting,
    within: stateFolder(plan.folder),
    zeros: allocator(plan.scratch),
    requireUnchanged: () => requireUnchanged(plan.sources),
  });
}
