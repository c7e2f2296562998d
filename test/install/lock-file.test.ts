import { expect, it } from 'vitest';
import { root, succeed } from './user.fixture.ts';

it('the lock file names no registry, so that it installs from any', async () => {
  const { packages } = JSON.parse(await succeed(root, 'git', 'show', 'HEAD:package-lock.json'));
  expect(packages).toHaveProperty(['node_modules/zod']);
  // Only the workspace's own packages have a place, which is their folder.
  expect(Object.values(packages).filter(({ resolved, link }) => resolved && !link)).toEqual([]);
});
