import { dirname, isAbsolute, join, resolve } from 'node:path';
import { InputError, stageKinds, type OptionPath } from '@paraxial/core';
import { readText } from '@paraxial/formats';
import { isMap, isNode, isScalar, isSeq, LineCounter } from 'yaml';
import type { Imported, Installation } from '../installation.ts';
import { inKnownCase, suggest } from './spelling.ts';
import { parseYaml } from './yaml.ts';

export const pipelineFormatVersion = 1;

export const pipelineKeys = [...stageKinds, 'output', 'plugins', 'extends', 'version'] as const;
export type PipelineKey = (typeof pipelineKeys)[number];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Text copied from a web page has no-break spaces. Those inside a word or a name stay. */
function withPlainSpaces(text: string): string {
  return text.replaceAll(/(?<=^|[-:,{[])[ \u00a0]+|[ \u00a0]+(?=$|[#}\]])/gm, (run) =>
    ' '.repeat(run.length),
  );
}

const pathKey = (path: OptionPath): string => path.join('\n').toLowerCase();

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
  private readonly places = new Map<string, string>();
  private imported?: Imported;

  private constructor(
    readonly path: string,
    private readonly importing: Importing,
  ) {}

  /** Reads a pipeline, or another program's input file in its place. */
  static async open(path: string, importing: Importing): Promise<PipelineDocument> {
    const document = new PipelineDocument(path, importing);
    await document.read(path);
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

  /** To be called after the last change. Gives the warnings about an imported file. */
  settle(): string[] {
    return this.imported ? [...this.imported.warnings, ...this.imported.settle(this.values)] : [];
  }

  /** The folder that paths under this key are relative to: that of the file which gave it. */
  folderOf(key: PipelineKey): string {
    return this.folders.get(key) ?? dirname(this.path);
  }

  /** `file, line N` or `--set key=value`, for the value at `path` or the nearest that holds it. */
  placeOf(path: OptionPath): string {
    for (let length = path.length; length > 0; length--) {
      const place = this.places.get(pathKey(path.slice(0, length)));
      if (place !== undefined) return place;
    }
    return this.imported?.placeOf(path) ?? this.path;
  }

  /** Whether the value at `path` is an importer's, which the user has not set. */
  isImported(path: OptionPath): boolean {
    const isClaimed = path.some((_, step) => this.places.has(pathKey(path.slice(0, step + 1))));
    return this.imported !== undefined && !isClaimed;
  }

  /** Records that the value at `path`, and all within it, now comes from `place`. */
  claim(path: OptionPath, place: string): void {
    const key = pathKey(path);
    for (const known of this.places.keys()) {
      if (known.startsWith(`${key}\n`)) this.places.delete(known);
    }
    this.places.set(key, place);
    if (path.length === 1) this.folders.delete(path[0] as PipelineKey);
  }

  private async import(file: string): Promise<boolean> {
    if (/\.(ya?ml|json)$/i.test(file)) return false;
    const { importers, dialect } = this.importing;
    this.imported = (await importers()).importFile(file, dialect);
    if (!this.imported) return false;
    this.files.push(...this.imported.companions.map((companion) => resolve(companion)));
    Object.assign(this.values, this.imported.values);
    return true;
  }

  private async read(file: string): Promise<void> {
    this.files.push(resolve(file));
    if (await this.import(file)) return;
    const lines = new LineCounter();
    const placeAt = (offset: number): string => `${file}, line ${lines.linePos(offset).line}`;
    const { tree, value } = parseYaml(withPlainSpaces(readText(file)), placeAt, lines);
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
    const base = entries.find(({ key }) => key === 'extends');
    if (base) await this.extend(file, base.content, base.place);
    for (const { key, place, node, content } of entries) {
      if (key === 'version') requireVersion(content, place);
      // Aliases share one object, and a later change to one of them must not reach the other.
      this.values[key] = structuredClone(content);
      this.claim([key], place);
      this.folders.set(key, dirname(file));
      this.notePlaces(node, [key], placeAt);
    }
  }

  private async extend(file: string, base: unknown, place: string): Promise<void> {
    const path = typeof base !== 'string' || isAbsolute(base) ? base : join(dirname(file), base);
    if (typeof path !== 'string' || this.files.includes(resolve(path))) {
      throw new InputError({
        place,
        problem: `"extends" is ${JSON.stringify(base)}`,
        cure: 'Give the path of one other pipeline, which does not extend this one.',
      });
    }
    await this.read(path);
  }

  private notePlaces(node: unknown, path: OptionPath, placeAt: (offset: number) => string): void {
    const note = (step: string | number, start: unknown, child: unknown): void => {
      if (!isNode(start) || !start.range) return;
      this.places.set(pathKey([...path, step]), placeAt(start.range[0]));
      this.notePlaces(child, [...path, step], placeAt);
    };
    if (isSeq(node)) node.items.forEach((item, index) => note(index, item, item));
    if (isMap(node)) node.items.forEach(({ key, value }) => note(String(key), key, value));
  }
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
