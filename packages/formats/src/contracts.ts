import type { Allocator, Axis, Host, MapFrame, Table, TableDescription } from '@paraxial/core';

export type FileFormat = 'segy' | 'su' | 'rsf' | 'npy' | 'arrow';
export type ByteOrder = 'big' | 'little';

/** What the user may state where a trace file's own headers are wrong. */
export interface TraceOverrides {
  readonly format?: 'segy' | 'su';
  readonly byteOrder?: ByteOrder;
  readonly sampleFormat?: 'ibm' | 'ieee';
  /** The header words that hold the positions: a named pair, or the first bytes (from 1). */
  readonly coordinates?:
    | 'cdp'
    | 'midpoint'
    | 'source'
    | 'receiver'
    | { readonly xByte: number; readonly yByte?: number };
  /** The first bytes of the inline and crossline numbers, if not the standard's. */
  readonly lineNumbers?: 'none' | { readonly inlineByte: number; readonly crosslineByte: number };
}

/** Map positions, in metres, with the headers' scalars applied. */
export interface TraceCoordinates {
  readonly east: Float64Array;
  readonly north: Float64Array;
  /** Where they came from, for messages: `source and receiver words (bytes 73 to 88)`. */
  readonly source: string;
}

export interface LineNumbers {
  readonly inlines: Int32Array;
  readonly crosslines: Int32Array;
  /** Whether the user named their bytes. The standard's may hold something else. */
  readonly named: boolean;
}

/** One entry for each trace. */
export interface TraceHeaders {
  /** Time of the first sample, in seconds, with the time scalar applied. */
  readonly delays: Float64Array;
  /** 1 where the header marks the trace dead or a dummy. */
  readonly dead: Uint8Array;
  /** From source to receiver, in metres, as the offset word states it. */
  readonly offsets: Float64Array;
  /** Absent where the headers hold no positions, or the same one on every trace. */
  readonly coordinates?: TraceCoordinates;
  /** Absent unless both change along the file. */
  readonly lineNumbers?: LineNumbers;
}

/** Positions on the map and heights, in metres, with the headers' scalars applied. */
export interface Stations {
  readonly east: Float64Array;
  readonly north: Float64Array;
  /** Of the source or receiver itself, positive up. */
  readonly elevation: Float64Array;
}

/**
 * Both ends of every trace. A word that was never set reads as zero. The records, the offsets and the
 * sources' east and north are in shared memory, which an index of the shots takes over.
 */
export interface ShotHeaders extends Pick<TraceHeaders, 'delays' | 'offsets'> {
  /** 1 where the header marks the trace dead, a dummy, or an auxiliary channel. */
  readonly dead: Uint8Array;
  /** Field record numbers. */
  readonly records: Float64Array;
  readonly sources: Stations;
  readonly receivers: Stations;
  /** Such as `degrees`, where a live trace's coordinates are not lengths. */
  readonly angularUnit?: string;
}

/** A SEG-Y or SU file. It holds no file open between calls, and never reads the file whole. */
export interface TraceFile {
  readonly path: string;
  readonly format: 'segy' | 'su';
  readonly traces: number;
  readonly samples: number;
  /** In seconds. Absent where the file states none. */
  readonly sampleInterval?: number;
  /**
   * In metres, only where the headers mark the traces as depth data. Marked or not, a depth file
   * gives its metres as milliseconds in `sampleInterval` and `delays`, as is the custom.
   */
  readonly depthStep?: number;
  /** Full sentences, each naming the file. `headers()` may add to them. */
  readonly warnings: readonly string[];
  /** A `host` is first asked for the memory that reading them, and placing the traces, takes. */
  headers(host?: Pick<Host, 'reserve'>): TraceHeaders;
  shotHeaders(host?: Pick<Host, 'reserve'>): ShotHeaders;
  /** Fills `into` with the samples of `count` traces from trace `first` (from 0), time fastest. */
  read(first: number, count: number, into: Float32Array | Float64Array): void;
  /** Likewise for a list of traces in any order. It opens the file once. */
  readEach(traces: Int32Array, into: Float32Array | Float64Array): void;
}

/** An RSF, NPY or raw array. */
export interface ArrayFile {
  /** Slowest first, with as much as the file itself states; units as it spells them. */
  readonly axes: readonly (Partial<Axis> & { readonly count: number })[];
  /** In the order of `axes`, whatever the order on disk. */
  readonly values: Float32Array;
  /** Of the values, as an RSF header spells it. */
  readonly unit?: string;
  /** Where an RSF header ties the axes to the map. */
  readonly mapFrame?: MapFrame;
  /** Every file that was read: an RSF header comes with a data file. */
  readonly files: readonly string[];
}

/** What the user must state of a file with no header. */
export interface RawLayout {
  /** Slowest first. */
  readonly counts: readonly number[];
  /** Little-endian unless given. */
  readonly byteOrder?: ByteOrder;
  /** float32 unless given. */
  readonly type?: 'float32' | 'float64';
}

/** In bytes. */
export interface WritingCost {
  /** Of the files, where the values are in single precision. */
  readonly file: number;
  /** Where making them is much slower than the disk. */
  readonly bytesPerSecond?: number;
  /** Held while they are written, whether the result is in memory or not. */
  readonly memory?: number;
  /** Only for a result on disk: the memory, and the scratch file, through which it is transposed. */
  readonly band?: number;
  readonly reordered?: number;
}

export interface Writer {
  /** The name of the result that it takes, where there are several and the user names none. */
  readonly prefers?: string;
  /** Whether it writes every column of a result, and not only the first. */
  readonly holdsAllColumns?: boolean;
  /** Throws an InputError, before the run, if the format cannot hold such a result. */
  check(result: TableDescription, fileName: string): void;
  /** What writing such a result takes, for the plan. */
  cost(result: TableDescription, fileName: string): WritingCost;
  /** Names of the files that `encode` gives, in its order: `fileName`, then any companion. */
  fileNames(fileName: string): string[];
  /**
   * For each of `fileNames`, its bytes in pieces. `path` is where the first will finally lie.
   * `zeros` is for a result on disk that must be put in another order first.
   */
  encode(result: Table, path: string, zeros?: Allocator): Promise<Iterable<Uint8Array>[]>;
}
