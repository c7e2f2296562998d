import { join } from 'node:path';
import { expect, it } from 'vitest';
import { expectPicture } from './picture.fixture.ts';
import { freshClone, scratchFolder, succeed } from './user.fixture.ts';

const scratch = scratchFolder();

it('npm start alone makes the salt picture in a fresh clone, and says where it is', async () => {
  const clone = await freshClone(scratch);
  const printed = await succeed(clone, 'npm', 'start');
  const picture = join(clone, 'out', 'salt', 'image.png');
  expect(printed.trimEnd().split('\n').at(-1)).toContain(picture);
  expectPicture(picture);
  expect(await succeed(clone, 'git', 'status', '--porcelain')).toBe('');
});
