import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { paraxial, root } from './product.ts';

/** Does what a page says, block by block: a YAML or TypeScript block's first comment names its file. */
export async function follow(page, cwd) {
  cpSync(join(root, 'pipelines'), join(cwd, 'pipelines'), { recursive: true });
  const runs = [];
  for (const [, language, text] of readFileSync(join(root, page), 'utf8').matchAll(
    /```(yaml|sh|ts)\n(.*?)```/gs,
  )) {
    if (language === 'yaml') writeFileSync(join(cwd, /^# (\S+)/.exec(text)[1]), text);
    if (language === 'ts') writeFileSync(join(cwd, /^\/\/ (\S+)/.exec(text)[1]), text);
    for (const [, line] of text.matchAll(/^npx paraxial ([^#\n]*)/gm)) {
      const words = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
      runs.push(await paraxial(words, { cwd }));
    }
  }
  return { cwd, troubles: runs.filter(({ status, stderr }) => status || /warning:/.test(stderr)) };
}
