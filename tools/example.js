// Models and migrates the salt example in out/salt. It needs dist/.
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { node, root } from './programs.js';

const folder = join('out', 'salt');
mkdirSync(join(root, folder), { recursive: true });

// The second pipeline reads the first one's section from its own folder, so both run as copies.
for (const name of ['model.yaml', 'migrate.yaml']) {
  copyFileSync(join(root, 'pipelines', 'salt', name), join(root, folder, name));
  const parameters = ['run', join(folder, name), '--out', folder];
  console.error(`\n> paraxial ${parameters.join(' ')}`);
  node(['dist/paraxial.js', ...parameters]);
}
console.log(`\nThe migrated image is ${join(root, folder, 'image.png')}`);
