import { pathToFileURL } from 'node:url';
import { it } from 'vitest';
import { expectPicture } from './picture.fixture.ts';
import {
  installInEmptyFolder,
  root,
  runSaltExample,
  scratchFolder,
  succeed,
} from './user.fixture.ts';

const scratch = scratchFolder();

it('installs from a git URL and runs the salt example', async () => {
  const commit = (await succeed(root, 'git', 'rev-parse', 'HEAD')).trim();
  const project = await installInEmptyFolder(scratch, `git+${pathToFileURL(root)}#${commit}`);
  expectPicture(await runSaltExample(project));
});
