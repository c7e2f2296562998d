import { basename, extname } from 'node:path';
import { ListReader, type Lined } from '../fortran/list-reader.ts';
import { oneLine, readText } from '../text/decode.ts';
import { attenuationUnits, powerLawFactor, type AttenuationUnit } from './attenuation.ts';
import {
  openCompanion,
  readBathymetry,
  readSpeedSection,
  type Bathymetry,
  type SpeedSection,
} from './companions.ts';
import type { Interpolation } from './interpolation.ts';
import { readBellhopLayout, readFieldLayout, readModalLayout, type Layout } from './layout.ts';
import { MediumReader, type FluidRow } from './media.ts';
import { letterAt, readCount, readLetters, readNumber, unsupported } from './records.ts';

export type ToolboxWall = 'vacuum' | 'rigid';

/** Seawater's absorption: Thorp's, or that of Francois and Garrison, with the temperature in °C. */
export type VolumeLoss = 'thorp' | Readonly<Record<'temperature' | 'salinity' | 'ph', number>>;

/** An environment file with its companions. */
export interface ToolboxFile extends Layout {
  readonly title: string;
  readonly program: 'BELLHOP' | 'KRAKEN or SCOOTER';
  /** In Hz. Attenuation has been turned into dB per wavelength at this frequency. */
  readonly frequency: Lined;
  /** Whether the file's unit makes that figure hold at this frequency alone. */
  readonly lossPerMetre: boolean;
  readonly volumeLoss?: Lined<VolumeLoss>;
  readonly interpolation: Interpolation;
  readonly surface: Lined<ToolboxWall>;
  /** From the surface down. The first is the water. */
  readonly media: readonly (readonly FluidRow[])[];
  readonly bottom: Lined<ToolboxWall | FluidRow>;
  readonly bathymetry?: Bathymetry;
  readonly section?: SpeedSection;
  readonly companions: readonly string[];
  readonly warnings: readonly string[];
}

function wallOf(reader: ListReader, line: number, letter: string, side: string): ToolboxWall {
  if (letter === 'V' || letter === 'R') return letter === 'V' ? 'vacuum' : 'rigid';
  const features: Record<string, string> = {
    A: 'a half-space above the surface',
    G: 'a bottom given by its grain size',
  };
  throw unsupported(
    reader,
    line,
    features[letter] ?? `a table of reflection coefficients at the ${side}`,
    side === 'surface' ? 'Use V for a free surface.' : "Use A, with the half-space's properties.",
  );
}

function readVolumeLoss(reader: ListReader, top: Lined<string>): Lined<VolumeLoss> | undefined {
  const letter = letterAt(reader, top, 3, 'TFB ', 'volume attenuation');
  if (letter === 'B') {
    throw unsupported(reader, top.line, 'attenuation by biological layers', 'Remove the B.');
  }
  if (letter !== 'F') return letter === 'T' ? { value: 'thorp', line: top.line } : undefined;
  const { T, S, pH, depth } = reader.named('T', 'S', 'pH', 'depth');
  reader.warn(T.line, `absorption is taken at each depth, and not at ${depth.value} m alone.`);
  return { value: { temperature: T.value, salinity: S.value, ph: pH.value }, line: T.line };
}

function readProfileKind(reader: ListReader, top: Lined<string>): Interpolation | 'Q' {
  const letter = letterAt(reader, top, 0, 'CNSPQAH', 'interpolation of the profile');
  if (letter !== 'A' && letter !== 'H') return letter as Interpolation | 'Q';
  const feature = letter === 'A' ? 'an analytic profile' : "BELLHOP3D's field of sound speed";
  throw unsupported(reader, top.line, feature, 'Use C, and list the depths and speeds.');
}

/** What lies between the top option and the sources. */
interface Column extends Pick<ToolboxFile, 'media' | 'bottom'> {
  readonly bottomOption: Lined<string>;
  /** The first interface with any, in metres. */
  readonly roughness?: Lined;
}

function readColumn(reader: ListReader, top: Lined<string>, count: number, hertz: number): Column {
  const unit = letterAt(reader, top, 2, attenuationUnits, 'unit of attenuation');
  const rows = new MediumReader(reader, unit as AttenuationUnit, hertz);
  const hasPowerLaw = top.value[2] === 'm';
  const factor = (line: number, power?: number, transition?: number): number => {
    if (!hasPowerLaw) return 1;
    if (power !== undefined && transition) return powerLawFactor(hertz, power, transition);
    const cure = 'Add the power and the transition frequency, or use M for dB/m.';
    throw reader.fault(line, 'the unit m needs a power law on this line', cure);
  };
  const roughnesses: Lined[] = [];
  const media: FluidRow[][] = [];
  for (let depth = 0; media.length < count;) {
    const what = `the mesh, roughness and base of medium ${media.length + 1}`;
    const { values, line } = reader.read(hasPowerLaw ? 5 : 3, what);
    const [, roughness = 0, base = 0, power, transition] = values;
    if (base <= depth) {
      throw reader.fault(line, `the medium ends at ${base} m`, `Give a depth below ${depth} m.`);
    }
    roughnesses.push({ value: roughness, line });
    media.push(rows.profile(depth, base, factor(line, power, transition)));
    depth = base;
  }
  const bottomOption = readLetters(reader, 'the bottom option');
  const { line, after } = bottomOption;
  const [roughness = 0, power, transition] = after.values;
  roughnesses.push({ value: roughness, line });
  const letter = letterAt(reader, bottomOption, 0, 'AVRGFWP', 'bottom');
  const value =
    letter === 'A'
      ? rows.row('the half-space', factor(line, power, transition))
      : wallOf(reader, line, letter, 'bottom');
  const rough = roughnesses.find((each) => each.value !== 0);
  return { media, bottom: { value, line }, bottomOption, roughness: rough };
}

/** Reads a `.env` file of BELLHOP, KRAKEN or SCOOTER, with the files beside it that it calls for. */
export function readToolbox(path: string): ToolboxFile {
  const reader = new ListReader(path, readText(path));
  const readers = [reader];
  const optional = (extension: string): ListReader | undefined => {
    const companion = openCompanion(path, extension);
    if (companion) readers.push(companion);
    return companion;
  };
  const required = (extension: string, line: number): ListReader => {
    const companion = optional(extension);
    if (companion) return companion;
    const name = basename(path, extname(path)) + extension;
    throw reader.fault(line, `this option needs ${name}`, 'Put that file in the same folder.');
  };

  const title = oneLine(reader.text('a title').value).trim();
  const frequency = readNumber(reader, 'the frequency');
  if (frequency.value <= 0) {
    throw reader.fault(frequency.line, `the frequency is ${frequency.value}`, 'Give it in Hz.');
  }
  const count = readCount(reader, 'media');
  const top = readLetters(reader, 'the top option');
  const kind = readProfileKind(reader, top);
  const surface = wallOf(
    reader,
    top.line,
    letterAt(reader, top, 1, 'VRAFWP', 'surface'),
    'surface',
  );
  const volumeLoss = readVolumeLoss(reader, top);
  const { media, bottom, bottomOption, roughness } = readColumn(
    reader,
    top,
    count,
    frequency.value,
  );

  // Two phase speeds come next for KRAKEN and SCOOTER, and for BELLHOP a count, once followed by its depth.
  const [lowest = 0, highest = 0] = reader.peek()?.values ?? [];
  const isBellhop = highest <= lowest || (lowest === 1 && reader.peek()!.closed);
  if (isBellhop && '~*'.includes(top.value[4])) {
    const cure = 'Remove the fifth letter of the option for a flat surface.';
    throw unsupported(reader, top.line, 'altimetry, an uneven sea surface,', cure);
  }
  if (roughness && !isBellhop) {
    const feature = `the roughness of an interface, here ${roughness.value} m,`;
    throw unsupported(reader, roughness.line, feature, 'Set it to 0.');
  }
  if (roughness) reader.warn(roughness.line, 'the roughness is not used, just as in BELLHOP.');
  const own = isBellhop
    ? readBellhopLayout(reader)
    : readModalLayout(reader, top.value[5].toUpperCase() === 'B');
  const field = isBellhop ? undefined : optional('.flp');
  const layout = { ...own, ...(field && readFieldLayout(field)) };

  const depths = media[0].map(({ depth }) => depth);
  const slopes = '~*'.includes(bottomOption.value[1]);
  if (slopes && !isBellhop) {
    reader.warn(bottomOption.line, 'no .bty file is read, just as in KRAKEN and SCOOTER.');
  }
  return {
    title,
    program: isBellhop ? 'BELLHOP' : 'KRAKEN or SCOOTER',
    frequency,
    lossPerMetre: 'NM'.includes(top.value[2].toUpperCase()),
    volumeLoss,
    interpolation: kind === 'Q' ? 'C' : kind,
    surface: { value: surface, line: top.line },
    media,
    bottom,
    ...layout,
    bathymetry:
      slopes && isBellhop
        ? readBathymetry(required('.bty', bottomOption.line), depths.at(-1)!)
        : undefined,
    section: kind === 'Q' ? readSpeedSection(required('.ssp', top.line), depths) : undefined,
    companions: readers.slice(1).map((companion) => companion.path),
    warnings: readers.flatMap(({ warnings }) => warnings),
  };
}
