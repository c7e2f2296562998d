// Writes the plugin reference from the built command.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { pluginPage, pluginPagePath } from './plugin-page.js';

const plugins = JSON.parse(
  execFileSync(process.execPath, ['dist/paraxial.js', 'plugins', '--json']),
);
writeFileSync(pluginPagePath, await pluginPage(plugins));
