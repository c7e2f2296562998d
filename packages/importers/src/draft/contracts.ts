/** What the headers of a SEG-Y or SU file state, in metres and seconds. */
export interface TraceFacts {
  readonly traces: number;
  readonly samples: number;
  readonly sampleInterval: number | null;
  readonly depthStep?: number;
  readonly delayRange: Span | null;
  readonly geometry?: string;
  readonly bearing?: number;
  readonly evenlySpaced?: boolean;
  readonly missingTraces?: number;
  readonly eastRange?: Span | null;
  readonly northRange?: Span | null;
  readonly inlines?: object;
  readonly bins?: { readonly x: number; readonly y: number };
  readonly shots?: number;
  readonly receiverEastRange?: Span | null;
  readonly receiverNorthRange?: Span | null;
}

export type Span = readonly [least: number, greatest: number];

export interface StatedAxis {
  readonly count: number;
  readonly name?: string;
  readonly step?: number;
  readonly unit?: string;
}

export type ModelGrid =
  | { readonly form: 'traces'; readonly facts: TraceFacts }
  | { readonly form: 'rsf' | 'npy'; readonly axes: readonly StatedAxis[]; readonly unit?: string }
  | { readonly form: 'raw'; readonly count: number };

/** What a file of each role tells. */
export interface Contents {
  stack: TraceFacts;
  shots: TraceFacts;
  velocity: {
    readonly speeds: Span;
    readonly grid: ModelGrid;
    readonly companions?: readonly string[];
  };
  picks: { readonly kind?: string; readonly lateral: readonly string[] };
  /** In metres. */
  cast: { readonly deepest: number };
  profile: { readonly isCube?: boolean };
  track: { readonly lastRange: number; readonly statesUnits: boolean };
  relief: {
    readonly extent: Readonly<Record<string, number>>;
    readonly coordinates: string;
    readonly values: string;
  };
  observations: { readonly frequencies?: readonly number[]; readonly hasPhase: boolean };
  job: { readonly companions: readonly string[] };
}

export type Role = keyof Contents;
export type Recognised = {
  [Each in Role]: { readonly role: Each; readonly content: Contents[Each] };
}[Role];

/** The file in each role, by its name in the pipeline. */
export type Inputs = { readonly [Each in Role]?: Contents[Each] & { readonly file: string } };

/** Collects the comments of a pipeline while its values are made. Paths are dotted. */
export interface Notes {
  /** Gives `value` back. */
  readonly remark: <Value>(path: string, comment: string, value: Value) => Value;
  /** Stands for what the files do not tell. */
  readonly gap: string;
}
