import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { InputError, stageKinds, type OptionPath } from '@paraxial/core';
import { detectFormat, readText } from '@paraxial/formats';
import { isMap, isNode, isScalar, isSeq, LineCounter } from 'yaml';
import type { Imported, Installation } from '../installation.ts';
import { inherit, movedModule } from './inherit.ts';
import { isRecord } from './records.ts';
import { inKnownCase, suggest } from './spelling.ts';
import { refuseUnfinished } from './unfinished.ts';
import { parseYaml } from './yaml.ts';

export const pipelineFormatVersion = 1;

export const pipelineKeys = [
  ...stageKinds,
  'output',
  'plugins',
  'sweep',
  'extends',
  'version',
] as const;
export type PipelineKey = (typeof pipelineKeys)[number];

export { isRecord };

/** Text copied from a web page has no-break spaces. Those inside a word or a name stay. */
function withPlainSpaces(text: string): string {
  return text.replaceAll(/(?<=^|[-:,{[])[ \u00a0]+|(?<![ \u00a0])[ \u00a0]+(?=$|[#}\]])/gm, (run) =>
    ' '.repeat(run.length),
  );
}

const pathKey = (path: OptionPath): string => path.join('\n').toLowerCase();

/** Where a value was written. */
interface Origin {
  readonly place: string;
  /** That of the file. A flag has none. */
  readonly folder?: string;
}

/** How other programs' input files are read. */
export interface Importing extends Pick<Installation, 'importers'> {
  readonly dialect?: string;
}

/** A pipeline as the user wrote it, which remembers where each value came from. */
export class PipelineDocument {
  readonly values: Partial<Record<PipelineKey, unknown>> = {};
  /** Absolute paths of the pipeline, of those that it extends, and of their companions. */
  readonly files: string[] = [];
  private readonly folders = new Map<PipelineKey, string>();
  private readonly origins = new Map<string, Origin>();
  private imported?: Imported;

  private constructor(
    readonly path: string,
    private readonly importing: Importing,
  ) {}

  /** Reads a pipeline, or another program's input file in its place. */
  static async open(path: string, importing: Importing): Promise<PipelineDocument> {
    const document = new PipelineDocument(path, importing);
    await document.read(path, []);
    if (importing.dialect === undefined || document.imported) return document;
    throw new InputError({
      place: '--dialect',
      problem: `${path} is a pipeline, and extends no RAM file`,
      cure: 'Leave the flag out.',
    });
  }

  /** One that settings alone will fill. Its paths are relative to the working folder. */
  static empty(name: string, importing: Importing): PipelineDocument {
    return new PipelineDocument(name, importing);
  }

  /** To be called after the last change. Refuses a sweep or a gap, and gives the warnings about an imported file. */
  settle(): string[] {
    refuseUnfinished(this);
    return this.imported ? [...this.imported.warnings, ...this.imported.settle(this.values)] : [];
  }

  /** The folder that paths under this key are relative to: that of the last file which gave it. */
  folderOf(key: PipelineKey): string {
    return this.folders.get(key) ?? dirname(this.path);
  }

  /** The folder of the file that wrote the value at `path`, unless a flag did. */
  writtenIn(path: OptionPath): string | undefined {
    return this.originOf(path)?.folder;
  }

  /** `file, line N` or `--set key=value`, for the value at `path` or the nearest that holds it. */
  placeOf(path: OptionPath): string {
    return this.originOf(path)?.place ?? this.imported?.placeOf(path) ?? this.path;
  }

  /** Whether the value at `path` is an importer's, which the user has not set. */
  isImported(path: OptionPath): boolean {
    return this.imported !== undefined && this.originOf(path) === undefined;
  }

  /** Records that the value at `path`, and all within it, now comes from `place`. */
  claim(path: OptionPath, place: string, folder?: string): void {
    this.forget(path);
    this.origins.set(pathKey(path), { place, folder });
  }

  private forget(path: OptionPath): void {
    const key = pathKey(path);
    for (const known of this.origins.keys()) {
      if (known === key || known.startsWith(`${key}\n`)) this.origins.delete(known);
    }
    if (path.length === 1) this.folders.delete(path[0] as PipelineKey);
  }

  private originOf(path: OptionPath): Origin | undefined {
    for (let length = path.length; length > 0; length--) {
      const origin = this.origins.get(pathKey(path.slice(0, length)));
      if (origin) return origin;
    }
    return undefined;
  }

  private async import(file: string): Promise<boolean> {
    if (/\.(ya?ml|json)$/i.test(file)) return false;
    if (detectFormat(file) || /\.(se?gy|cnv|csv|nc|f32)$/i.test(file)) {
      throw new InputError({
        place: file,
        problem: 'the file holds data, and is not a pipeline',
        cure: 'Give it to paraxial init, which writes a pipeline for it, and run that.',
      });
    }
    const { importers, dialect } = this.importing;
    const imported = (await importers()).importFile(file, dialect);
    if (!imported) return false;
    if (this.imported) {
      throw new InputError({
        place: file,
        problem: `${this.path} already extends another program's input file`,
        cure: 'Extend only one, or turn the other into a pipeline with paraxial convert.',
      });
    }
    this.imported = imported;
    this.files.push(...imported.companions.map((companion) => resolve(companion)));
    for (const key of Object.keys(imported.values)) this.forget([key]);
    Object.assign(this.values, imported.values);
    return true;
  }

  /** `heirs` are the files whose `extends` led to this one. */
  private async read(file: string, heirs: readonly string[]): Promise<void> {
    this.files.push(resolve(file));
    if (await this.import(file)) return;
    const lines = new LineCounter();
    const placeAt = (offset: number): string => `${file}, line ${lines.linePos(offset).line}`;
    const { tree, value } = parseYaml(
      withPlainSpaces(readText(file, 'pipelineBytes')),
      placeAt,
      lines,
    );
    if (!isMap(tree) || !isRecord(value)) {
      throw new InputError({
        place: file,
        problem: value === null ? 'the file is empty' : 'this is not a pipeline',
        cure: 'A pipeline is YAML or JSON with the keys environment, starter, propagator, imager and output.',
      });
    }

    const seen = new Set<PipelineKey>();
    const entries = tree.items.map((pair) => {
      const written = String(isScalar(pair.key) ? pair.key.value : pair.key);
      const place = placeAt(isNode(pair.key) ? pair.key.range![0] : 0);
      const key = pipelineKey(written, place);
      if (seen.has(key)) {
        throw new InputError({ place, problem: `"${key}" is given twice`, cure: 'Keep one.' });
      }
      seen.add(key);
      return { key, place, node: pair.value, content: value[written] };
    });
    // A file of a later version may mean something else by all the rest.
    const version = entries.find(({ key }) => key === 'version');
    if (version) requireVersion(version.content, version.place);
    const bases = entries.find(({ key }) => key === 'extends');
    if (bases) {
      const places = placesIn(bases.node, placeAt);
      for (const [index, base] of [bases.content].flat().entries()) {
        await this.extend(base, places.get(pathKey([index]))?.place ?? bases.place, [
          ...heirs,
          file,
        ]);
      }
    }
    for (const { key, place, node, content } of entries) {
      const places = placesIn(node, placeAt).set('', { place, path: [] });
      // Aliases share one object, and a later change to one of them must not reach the other.
      if (key !== 'extends') this.take(key, structuredClone(content), places, dirname(file));
    }
  }

  /** Lays what a file says under one key over what its bases said. */
  private take(key: PipelineKey, content: unknown, places: Places, folder: string): void {
    const claim = (within: OptionPath, as: OptionPath = within): void => {
      const nearest = within.map((_, cut) =>
        places.get(pathKey(within.slice(0, within.length - cut))),
      );
      this.claim([key, ...as], (nearest.find(Boolean) ?? places.get('')!).place, folder);
      for (const { path, place } of places.values()) {
        if (path.length <= within.length) continue;
        if (pathKey(path.slice(0, within.length)) !== pathKey(within)) continue;
        this.origins.set(pathKey([key, ...as, ...path.slice(within.length)]), { place, folder });
      }
    };
    const inherited = this.values[key];
    if (key === 'plugins' && inherited !== undefined && content !== null) {
      const earlier = [inherited]
        .flat()
        .map((entry) => movedModule(entry, this.folderOf(key), folder));
      const added = [content].flat();
      added.forEach((_, index) => claim([index], [earlier.length + index]));
      this.values[key] = [...earlier, ...added];
    } else {
      this.values[key] = inherit(key, inherited, content, claim) ?? undefined;
    }
    this.folders.set(key, folder);
  }

  private async extend(base: unknown, place: string, heirs: readonly string[]): Promise<void> {
    const refuse = (problem: string, cure: string): never => {
      throw new InputError({ place, problem, cure });
    };
    if (typeof base !== 'string' || base.trim() === '') {
      return refuse(
        `"extends" is ${JSON.stringify(base)}`,
        'Give the path of another pipeline, or a list of them.',
      );
    }
    const path = isAbsolute(base) ? base : join(dirname(heirs.at(-1)!), base);
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
      refuse(
        `"extends" names ${path}, which is not a file`,
        'Check the name. It is relative to the pipeline that gives it.',
      );
    }
    const isBase = (file: string): boolean => realpathSync(file) === realpathSync(path);
    if (heirs.some(isBase)) {
      refuse(
        `"extends" goes round in a circle: ${[...heirs.slice(heirs.findIndex(isBase)), path].join(' → ')}`,
        'Give a pipeline which does not extend this one.',
      );
    }
    // A base that two others share is read once, or it would undo what the first of them changed.
    if (!this.files.some(isBase)) await this.read(path, heirs);
  }
}

/** The line of each key and item within a value, by its path from there. */
type Places = Map<string, { readonly path: OptionPath; readonly place: string }>;

function placesIn(tree: unknown, placeAt: (offset: number) => string): Places {
  const places: Places = new Map();
  const visit = (node: unknown, above: OptionPath): void => {
    const note = (step: string | number, start: unknown, child: unknown): void => {
      if (!isNode(start) || !start.range) return;
      const path = [...above, step];
      places.set(pathKey(path), { path, place: placeAt(start.range[0]) });
      visit(child, path);
    };
    if (isSeq(node)) node.items.forEach((item, index) => note(index, item, item));
    if (isMap(node)) node.items.forEach(({ key, value }) => note(String(key), key, value));
  };
  visit(tree, []);
  return places;
}

export function pipelineKey(written: string, place: string): PipelineKey {
  const key = inKnownCase(written, pipelineKeys);
  if (key !== undefined) return key as PipelineKey;
  throw new InputError({
    place,
    problem: `a pipeline has no key "${written}"`,
    cure: suggest(written, pipelineKeys, 'keys'),
  });
}

function requireVersion(version: unknown, place: string): void {
  if (version === pipelineFormatVersion) return;
  throw new InputError({
    place,
    problem: `the pipeline's format version is ${JSON.stringify(version)}`,
    cure: `This paraxial reads version ${pipelineFormatVersion}. Correct it, or upgrade paraxial.`,
  });
}
