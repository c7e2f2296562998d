// Node 20 cannot import TypeScript, and its hooks for that would change the whole process.
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';
import { readText } from '@paraxial/formats';
import { moduleUrl } from './locate.ts';

type Exports = Record<string, unknown>;

const isTypeScript = (url: string): boolean => /\.m?ts$/.test(url);

/** Loads one plugin: TypeScript through a transform that keeps its lines, and all else through Node. */
export class ModuleLoader {
  /** The files that were read here. What Node imports from them is not known. */
  readonly files: string[] = [];
  private readonly loaded = new Map<string, Exports>();

  /** `api` gives `paraxial/plugin`, so TypeScript needs no copy of paraxial beside it. */
  constructor(private readonly api: () => Promise<object>) {}

  async load(url: string): Promise<Exports> {
    const known = this.loaded.get(url);
    if (known) return known;
    const path = url.startsWith('file:') ? fileURLToPath(url) : undefined;
    if (path) this.files.push(path);
    if (path?.endsWith('.json')) return JSON.parse(readText(path)) as Exports;
    if (!path || !isTypeScript(url)) return { __esModule: true, ...(await import(url)) };
    // It is noted before it is filled, so that modules may import each other.
    const exports: Exports = {};
    this.loaded.set(url, exports);
    const code = await asCommonJs(path);
    const run = runInThisContext(
      `(async (exports, require, importMeta) => {${code.replaceAll(/\bimport\.meta\b/g, 'importMeta')}\n})`,
      { filename: path },
    ) as (...scope: unknown[]) => Promise<void>;
    const meta = { url, filename: path, dirname: dirname(path) };
    await run(exports, await this.requireFor(code, meta.dirname), meta);
    return exports;
  }

  /** `require` cannot wait, so all that the code names is loaded first. A failure counts only if it is asked for. */
  private async requireFor(code: string, folder: string): Promise<(name: string) => unknown> {
    const outcomes = new Map<string, PromiseSettledResult<unknown>>();
    for (const [, , name] of code.matchAll(/\brequire\((['"])(.+?)\1\)/g)) {
      const loading =
        name === 'paraxial/plugin'
          ? this.api()
          : moduleUrl(name, folder).then((url) => this.load(url));
      outcomes.set(name, (await Promise.allSettled([loading]))[0]);
    }
    return (name) => {
      const outcome = outcomes.get(name);
      if (outcome?.status === 'fulfilled') return outcome.value;
      throw outcome?.reason ?? new Error(`write the name "${name}" out where it is imported`);
    };
  }
}

async function asCommonJs(path: string): Promise<string> {
  const { transform } = await import('sucrase');
  try {
    return transform(readText(path), {
      transforms: ['typescript', 'imports'],
      disableESTransforms: true,
    }).code;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    if (!loc) throw error;
    throw new SyntaxError(`${path}, line ${loc.line}: ${message.replace(/ \(\d+:\d+\)$/, '')}`);
  }
}
