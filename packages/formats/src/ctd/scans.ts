export const channels = [
  'pressure',
  'depth',
  'temperature',
  'salinity',
  'conductivity',
  'speed',
] as const;
export type Channel = (typeof channels)[number];

/** What an instrument recorded, in the order of its file. */
export interface Scans {
  /** In degrees, if the file says. */
  readonly latitude?: number;
  readonly warnings: readonly string[];
  /** Whether the file may be a table that a person typed. */
  readonly mayBeTyped?: boolean;
  /** The columns that could tell one cast from another, with each scan's cell. */
  readonly stationColumns?: readonly { heading: string; labels: readonly string[] }[];
  has(channel: Channel): boolean;
  /** In dbar, m, °C (ITS-90), PSS-78, mS/cm or m/s. NaN where the file marks a value as bad. */
  values(channel: Channel): number[];
  place(scan: number): string;
}
