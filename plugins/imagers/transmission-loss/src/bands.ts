import { shown } from 'paraxial/plugin';
import type { Options } from './options.ts';

/** How frequencies are grouped in the results. Without an average, each is a band of its own. */
export interface Bands {
  /** In hertz. */
  readonly centres: readonly number[];
  /** For each frequency, the place of its band. */
  readonly places: readonly number[];
  /** What the title says of them. */
  readonly caption: string;
}

/** The names of the ten third-octave centres in a decade, whose exact values are 10^(n/10). */
const nominalCentres = [1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8];

/** The nominal centre of the base-ten band, `thirds` thirds of an octave wide, that holds it. */
function centreOf(frequency: number, thirds: number): number {
  const band = thirds * Math.round((10 * Math.log10(frequency)) / thirds);
  const decade = Math.floor(band / 10);
  return Number(`${nominalCentres[band - 10 * decade]}e${decade}`);
}

export function bandsOf(frequencies: readonly number[], average: Options['average']): Bands {
  if (average === undefined || (average === 'all' && frequencies.length === 1)) {
    const caption = frequencies.length === 1 ? ` at ${shown(frequencies[0])} Hz` : '';
    return { centres: frequencies, places: frequencies.map((_, place) => place), caption };
  }
  const rising = frequencies.toSorted((first, second) => first - second);
  if (average === 'all') {
    const [lowest, highest] = [rising[0], rising.at(-1)!];
    return {
      centres: [(lowest + highest) / 2],
      places: frequencies.map(() => 0),
      caption: `, averaged from ${shown(lowest)} to ${shown(highest)} Hz`,
    };
  }
  const thirds = average === 'octave' ? 3 : 1;
  const centres = [...new Set(rising.map((frequency) => centreOf(frequency, thirds)))];
  return {
    centres,
    places: frequencies.map((frequency) => centres.indexOf(centreOf(frequency, thirds))),
    caption:
      centres.length > 1 ? ` in ${average} bands` : ` in the ${centres[0]} Hz ${average} band`,
  };
}
