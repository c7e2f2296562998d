/** Takes a value to the project's unit. */
export type Conversion = (value: number) => number;

/** Each unit's spellings, of which messages show the first, and its conversion or factor. */
type Units = readonly (readonly [spellings: string, conversion: number | Conversion])[];

const metres = 'm meter meters metre metres';
const kilometres = 'km kilometer kilometers kilometre kilometres';
const length: Units = [
  [metres, 1],
  [kilometres, 1000],
  ['cm', 0.01],
  ['ft foot feet', 0.3048],
  ['yd yard yards', 0.9144],
  ['fathoms fathom fm', 1.8288],
  ['nmi nauticalmiles', 1852],
];

const perSecond = (lengths: string): string =>
  lengths
    .split(' ')
    .flatMap((unit) =>
      ['/s', '/sec', '/second', 'ps', 's-1', 'second-1', 'pers', 'persecond'].map(
        (per) => unit + per,
      ),
    )
    .join(' ');

/** IPTS-68 reads 0.024% higher than ITS-90 in the ocean's range (Saunders, 1990). */
export const ipts68PerIts90 = 1.00024;

const celsius = '°C degc celsius degreec degreesc degreecelsius degreescelsius oc';
const fromFahrenheit: Conversion = (degrees) => (degrees - 32) / 1.8;

/** A recording's scale is arbitrary, but its two parts must share one. */
const recorded: Units = [
  ['Pa pascal pascals V volts counts au arbitrary linear normalised normalized', 1],
  ['mPa mV', 1e-3],
  ['µPa upa micropascal micropascals µV uv', 1e-6],
];
const decibels = 'dB decibel decibels';
const levelUnits = ['dB', 'dBV', 'dBFS', 'decibel', 'decibels']
  .concat(
    ['µPa', 'uPa', 'µPa2', 'uPa2', 'Pa', 'V', 'm'].flatMap((of) => [`dBre1${of}`, `dBre${of}`]),
  )
  .join(' ');
const fromLevel: Conversion = (level) => 10 ** (level / 20);

/** A quantity's names as they are, and with the pressure's before or after them. */
const ofPressure = (...names: string[]): string[] => [
  ...names,
  ...['pressure', 'p'].flatMap((of) => names.flatMap((name) => [`${of} ${name}`, `${name} ${of}`])),
];
const ofReceiver = (name: string): string[] =>
  ['receiver', 'hydrophone', 'sensor', 'phone', 'element', 'rx', 'rcv'].map(
    (of) => `${of} ${name}`,
  );

interface Known {
  /** The best first. */
  readonly names: readonly string[];
  readonly units: Units;
}

const known: Readonly<Record<string, Known>> = {
  depth: {
    names: ['depth', 'depths', 'water depth', 'bottom depth', 'bathymetry', 'z'],
    units: length,
  },
  range: { names: ['range', 'ranges', 'distance', 'dist', 'r', 'x'], units: length },
  x: { names: ['x'], units: length },
  y: { names: ['y'], units: length },
  speed: {
    names: [
      'sound speed',
      'sound velocity',
      'speed of sound',
      'speed',
      'velocity',
      'ssp',
      'sv',
      'svel',
      'c',
    ],
    units: [
      [perSecond(metres), 1],
      [perSecond(kilometres), 1000],
      [perSecond('ft feet'), 0.3048],
    ],
  },
  frequency: {
    names: ['frequency', 'freq', 'f', 'frequencies', 'freqs'],
    units: [
      ['Hz hertz', 1],
      ['kHz kilohertz', 1000],
    ],
  },
  time: {
    names: ['time', 'times', 'twt', 't'],
    units: [
      ['s sec secs second seconds', 1],
      ['ms msec millisecond milliseconds', (milliseconds) => milliseconds / 1e3],
      ['µs us usec microsecond microseconds', (microseconds) => microseconds / 1e6],
    ],
  },
  amplitude: {
    names: [
      'amplitude',
      'amplitudes',
      'amp',
      'wavelet',
      'signature',
      'value',
      'pressure',
      'a',
      'w',
    ],
    // A wavelet's scale is arbitrary, so its unit changes nothing.
    units: [['Pa kPa bar barm mbar V mV counts au arbitrary normalised normalized', 1]],
  },
  re: { names: ['re', 'real', 'real part', 'pressure re', 'p re', 're p'], units: [] },
  im: {
    names: ['im', 'imag', 'imaginary', 'imaginary part', 'pressure im', 'p im', 'im p'],
    units: [],
  },
  // Not `depth` and `range`, which would take the water's depth or an easting for a hydrophone's.
  'receiver depth': {
    names: ['depth', 'z', 'depths', 'rd', 'zr', ...ofReceiver('depth')],
    units: length,
  },
  'receiver range': {
    names: ['range', 'r', 'distance', 'dist', 'ranges', 'rr', ...ofReceiver('range')],
    units: length,
  },
  bearing: {
    names: ['bearing', 'azimuth', 'theta', 'θ', 'bearings'],
    units: [
      ['degrees degree deg', 1],
      ['radians radian rad', 180 / Math.PI],
    ],
  },
  'real part': { names: ofPressure('re', 'real', 'real part'), units: recorded },
  'imaginary part': {
    names: ofPressure('im', 'imag', 'imaginary', 'imaginary part'),
    units: recorded,
  },
  magnitude: {
    names: [
      ...ofPressure('amplitude', 'amp', 'magnitude', 'mag', 'abs', 'modulus'),
      'pressure',
      'p',
    ],
    units: [...recorded, [levelUnits, fromLevel]],
  },
  phase: {
    names: ofPressure('phase', 'phase angle', 'arg', 'angle', 'phi'),
    units: [
      ['degrees degree deg', Math.PI / 180],
      ['radians radian rad', 1],
    ],
  },
  loss: {
    names: ['tl', 'transmission loss', 'propagation loss', 'loss', 'pl'],
    units: [[`${decibels} dBre1m dBre1m2`, 1]],
  },
  level: {
    names: ['received level', 'rl', 'spl', 'sound pressure level', 'receive level', 'level'],
    units: [[levelUnits, 1]],
  },
  pressure: {
    names: ['sea pressure', 'pressure', 'pres', 'press', 'ctdprs', 'p'],
    units: [
      ['dbar db decibar decibars', 1],
      ['bar bars', 10],
      ['kPa', 0.1],
      ['MPa', 100],
      ['psi', 0.689476],
    ],
  },
  temperature: {
    names: ['temperature', 'water temperature', 'temp', 'ctdtmp', 't'],
    units: [
      [`${celsius} its90 its90degc`, 1],
      ['IPTS-68 its68 ipts68degc its68degc', 1 / ipts68PerIts90],
      ['°F degf fahrenheit degreesf its90degf', fromFahrenheit],
      ['K kelvin', (kelvin) => kelvin - 273.15],
    ],
  },
  salinity: {
    names: ['practical salinity', 'salinity', 'psal', 'sal', 'ctdsal', 's'],
    units: [['PSU pss pss78 ppt ‰ practicalsalinityscale', 1]],
  },
  conductivity: {
    names: ['conductivity', 'cond', 'cndc'],
    units: [
      ['mS/cm millisiemenspercentimeter mmho/cm', 1],
      ['S/m siemenspermeter', 10],
      ['µS/cm us/cm microsiemenspercentimeter', 0.001],
    ],
  },
  latitude: { names: ['latitude', 'lat'], units: [['degrees deg °N degn degreesnorth', 1]] },
};

const knownAs = (column: string): Known => known[column] ?? { names: [column], units: [] };

function wordsOf(text: string): string[] {
  return (
    text
      .normalize('NFKC')
      .toLowerCase()
      .match(/[\p{L}\p{N}‰%]+/gu) ?? []
  );
}

const squashed = (text: string): string => wordsOf(text).join('');

/** Undefined for a unit that the column cannot have. No unit at all means the project's. */
export function conversionFrom(unit: string, column: string): Conversion | undefined {
  const written = squashed(unit.replace(/^in\s/i, ''));
  if (written === '') return (value) => value;
  const conversion = knownAs(column).units.find(([spellings]) =>
    spellings.split(' ').some((spelling) => squashed(spelling) === written),
  )?.[1];
  return typeof conversion === 'number' ? (value) => value * conversion : conversion;
}

export function unitsOf(column: string): string[] {
  return knownAs(column).units.map(([spellings]) => spellings.split(' ')[0]);
}

export function namesOf(column: string): readonly string[] {
  return knownAs(column).names;
}

export interface Match {
  /** The heading's place in the header. */
  readonly index: number;
  /** All that follows the name. */
  readonly unit: string;
  /** Lower is better. */
  readonly rank: number;
  /** Whether `unit` is one that the column can have. */
  readonly isExact: boolean;
}

/** Anything longer is prose. */
const longestHeading = 200;

/** A header is matched against hundreds of names, so the words of recent texts are kept. */
function remembering<Result>(find: (text: string) => Result): (text: string) => Result {
  const found = new Map<string, Result>();
  return (text) => {
    if (found.size > 10_000) found.clear();
    if (!found.has(text)) found.set(text, find(text));
    return found.get(text)!;
  };
}

const lettersOfName = remembering(squashed);

const wordsOfHeading = remembering((heading) => {
  // A degree sign alone is a unit, though it is no letter.
  const spelt = heading.replace(/[°º](?!\s*\p{L})/u, ' deg');
  // Both `rangeKm` and `SoundSpeed` part at their capitals.
  return wordsOf(spelt.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));
});

function matchHeading(heading: string, index: number, column: string): Match | undefined {
  if (heading.length > longestHeading || !/\p{L}/u.test(heading)) return undefined;
  const words = wordsOfHeading(heading);
  const names = namesOf(column);
  let doubtful: Match | undefined;
  for (const [rank, name] of names.entries()) {
    const letters = lettersOfName(name);
    if (!letters.startsWith(words[0])) continue;
    const count = words.findIndex((_, at) => words.slice(0, at + 1).join('') === letters) + 1;
    if (count === 0) continue;
    // A line of units may repeat the one in the name.
    const unit = words
      .slice(count)
      .join(' ')
      .replace(/^(.+) \1$/, '$1');
    if (conversionFrom(unit, column)) return { index, unit, rank, isExact: true };
    // A lone letter followed by anything else, as in `x_error`, is another column.
    if (name.length > 1 || /^.\s*[([]/.test(heading)) {
      doubtful ??= { index, unit, rank: names.length + rank, isExact: false };
    }
  }
  return doubtful;
}

/** The headings that name a column best. More than one leaves it in doubt. */
export function matchColumn(headings: readonly string[], column: string): Match[] {
  const matches = headings.flatMap((heading, index) => matchHeading(heading, index, column) ?? []);
  const best = matches.reduce((least, { rank }) => Math.min(least, rank), Infinity);
  return matches.filter(({ rank }) => rank === best);
}
