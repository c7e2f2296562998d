import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { builtIns } from '@paraxial/distribution';
import { draftPipeline } from '@paraxial/importers';
import { gapMark, gapsIn, withSettings } from '@paraxial/runtime/composing';

/** What `paraxial init` makes of some files, in this thread. `fill` writes it, and gives its path. */
export async function draft(paths, folder) {
  const { files, values, text } = await draftPipeline(paths, folder, gapMark);
  return {
    values,
    roles: Object.fromEntries(files.map(({ path, role }) => [basename(path), role])),
    gaps: gapsIn(values).map((path) => path.join('.')),
    async fill(answers = {}) {
      const settings = Object.entries(answers).map(
        ([key, value]) => `${key}=${JSON.stringify(value)}`,
      );
      const path = join(folder, 'pipeline.yaml');
      writeFileSync(path, text(await withSettings(values, settings, { builtIns })));
      return path;
    },
  };
}

export const sandySeabed = { 'environment.halfspace': { speed: 1700, density: 1.8 } };
export const lowSource = { 'starter.depth': 20, 'starter.frequency': 30 };
