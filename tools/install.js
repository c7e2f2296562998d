// Installs the dependencies when they are missing or stale, so it imports none of them.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { node, root, run, toStderr } from './programs.js';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function matchesLockFile() {
  const { packages } = readJson(join(root, 'package-lock.json'));
  return Object.entries(packages).every(([folder, { optional, link, version }]) => {
    if (optional || !folder.includes('node_modules/')) return true;
    const manifest = join(root, folder, 'package.json');
    return existsSync(manifest) && (link || readJson(manifest).version === version);
  });
}

export function install() {
  if (matchesLockFile()) return;
  console.error('Installing the dependencies.');
  // Scripts are off, or `prepare` would call this again. The other flags undo what is inherited
  // from an outer `npm pack --dry-run`, `npm install --global` or NODE_ENV=production.
  const parameters = [
    'ci',
    '--ignore-scripts',
    '--include=dev',
    '--global=false',
    '--prefix=.',
    '--dry-run=false',
  ];
  const npm = process.env.npm_execpath;
  if (npm?.endsWith('npm-cli.js')) node([npm, ...parameters], toStderr);
  else run('npm', parameters, toStderr);
}
