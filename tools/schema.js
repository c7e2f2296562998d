// Writes the editors' schema of the built-in plugins, with the command that was just built.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export function writeSchema(folder) {
  const text = execFileSync(process.execPath, [join(folder, 'paraxial.js'), 'schema'], {
    maxBuffer: Infinity,
  });
  writeFileSync(join(folder, 'pipeline.schema.json'), JSON.stringify(JSON.parse(text)));
}
