import { existsSync, readFileSync, statSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const indexFiles = ['index.ts', 'index.js', 'index.mjs', 'src/index.ts', 'src/index.js'];

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

/** What an `exports` field gives for the package itself, under the conditions of an `import`. */
function mainExport(exports: unknown): string | undefined {
  if (typeof exports !== 'object' || exports === null) return exports as string | undefined;
  const met = Object.entries(exports).find(([key]) =>
    ['.', '0', 'node', 'import', 'default'].includes(key),
  );
  return mainExport(met?.[1]);
}

function entryOf(folder: string): string | undefined {
  const manifest = join(folder, 'package.json');
  const { exports, main } = isFile(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')) : {};
  const named = mainExport(exports) ?? main;
  return (named ? [named] : indexFiles).map((name) => join(folder, name)).find(isFile);
}

/** The file that a path means. As in TypeScript, its extension may be left out, or be `.js` for `.ts`. */
function fileAt(path: string): string | undefined {
  const spellings = [path, path.replace(/\.(m?)js$/, '.$1ts'), `${path}.ts`, `${path}.js`];
  return spellings.find(isFile) ?? entryOf(path);
}

/** The URL of a module: a package's name, a path from `folder` to a file or a folder, or a URL. */
export async function moduleUrl(specifier: string, folder: string): Promise<string> {
  if (/^(file|node):/.test(specifier)) return specifier;
  const path = resolve(folder, specifier);
  let missing = new Error(`there is no such file, nor a folder with an index.ts: ${path}`);
  if (!specifier.startsWith('.') && !isAbsolute(specifier)) {
    // Node can only resolve a name from our own module, and the package lies beside the pipeline.
    const resolver = await import('import-meta-resolve');
    try {
      return resolver.resolve(specifier, pathToFileURL(resolve(folder, 'pipeline')).href);
    } catch (error) {
      if (!/\.[cm]?[jt]s$/.test(specifier)) missing = error as Error;
    }
  }
  const file = fileAt(path);
  if (file === undefined) throw missing;
  return pathToFileURL(file).href;
}
