import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Gathers the notices of the libraries and the font that ship inside dist/. */
export function writeLicences(bundledFiles, path) {
  const folders = bundledFiles.map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]);
  const notices = [...new Set([...folders.filter(Boolean), 'node_modules/dejavu-fonts-ttf'])].map(
    (folder) => {
      const { name, version, license } = JSON.parse(
        readFileSync(join(folder, 'package.json'), 'utf8'),
      );
      const texts = readdirSync(folder)
        .filter((file) => /^(licen[cs]e|notice)/i.test(file))
        .map((file) => readFileSync(join(folder, file), 'utf8'));
      return [`${name} ${version} (${license})`, ...texts].join('\n\n');
    },
  );
  writeFileSync(path, notices.sort().join(`\n${'='.repeat(78)}\n`));
}
