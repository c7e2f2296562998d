import { InputError, profileAxis, rsfAxisNames, type ArrayFile, type Axis } from 'paraxial/plugin';

type HeaderAxis = ArrayFile['axes'][number];

const lengthUnits: readonly (readonly [spellings: RegExp, metres: number])[] = [
  [/^(m|met(er|re)s?)$/i, 1],
  [/^(km|kilomet(er|re)s?)$/i, 1000],
  [/^(ft|feet|foot)$/i, 0.3048],
  [/^kft$/i, 304.8],
];

const stateAxes = 'Correct the header, or state the grid in metres with `axes`, slowest first.';

/** The axes of an RSF header, in metres and slowest first, named z, y and x. */
export function rsfAxes(header: readonly HeaderAxis[], file: string): Axis[] {
  const numbered = header.map((axis, index) => ({ ...axis, number: header.length - index }));
  // A slice of a cube keeps the axis that it was cut along.
  const axes = numbered.length > 2 ? numbered.filter(({ count }) => count > 1) : numbered;
  const labels = axes.map(({ name = '' }) => name);
  const names = rsfAxisNames(labels);
  if (names) return axes.map((axis, index) => inMetres(axis, names[index], axis.number, file));
  const quoted = labels.map((label) => `"${label}"`).reverse();
  const problem = `the labels ${quoted.join(' and ')} do not say which axis is depth${axes.length > 2 ? ', x and y' : ''}`;
  throw new InputError({ place: file, problem, cure: stateAxes });
}

function inMetres(axis: HeaderAxis, name: string, number: number, file: string): Axis {
  const { count, step, origin = 0 } = axis;
  if (name === 'x' && count === 1) return profileAxis;
  if (step === undefined) {
    const problem = `the header has no step d${number} for the ${name} axis`;
    throw new InputError({ place: file, problem, cure: stateAxes });
  }
  // Some headers put the unit in the label: "Depth (km)".
  const unit = (axis.unit ?? /[([](\w+)[)\]]\s*$/.exec(axis.name ?? '')?.[1])?.trim();
  const metres = lengthUnits.find(([spellings]) => spellings.test(unit ?? 'm'))?.[1];
  if (metres === undefined || (unit === undefined && /time/i.test(axis.name ?? ''))) {
    const stated = unit === undefined ? `is labelled "${axis.name}"` : `is in "${unit}"`;
    throw new InputError({
      place: file,
      problem: `axis ${number} ${stated}, but a model's axes are lengths in m, km or ft`,
      cure: `${stateAxes} Speeds picked in time must first be converted to depth.`,
    });
  }
  // Rounding keeps 0.0041 km from becoming 4.1000000000000005 m.
  const converted = (length: number): number => Number((length * metres).toPrecision(15));
  return { name, count, step: converted(step), origin: converted(origin), unit: 'm' };
}
