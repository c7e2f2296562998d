import { InputError, profileAxis, rsfDepthAxis, type ArrayFile, type Axis } from 'paraxial/plugin';

type HeaderAxis = ArrayFile['axes'][number];

const lengthUnits: readonly (readonly [spellings: RegExp, metres: number])[] = [
  [/^(m|met(er|re)s?)$/i, 1],
  [/^(km|kilomet(er|re)s?)$/i, 1000],
  [/^(ft|feet|foot)$/i, 0.3048],
  [/^kft$/i, 304.8],
];

const stateAxes = 'Correct the header, or state the grid in metres with `axes`, slowest first.';

/** The axes of an RSF header, in metres and slowest first, named z and x. */
export function rsfAxes(header: readonly HeaderAxis[], file: string): Axis[] {
  const numbered = header.map((axis, index) => ({ ...axis, number: header.length - index }));
  // A slice of a cube keeps the axis that it was cut along.
  const axes = numbered.length > 2 ? numbered.filter(({ count }) => count > 1) : numbered;
  const depth = axes.length === 1 ? 0 : depthIndex(axes[0], axes[1], file);
  return axes.map((axis, index) => inMetres(axis, index === depth ? 'z' : 'x', axis.number, file));
}

function depthIndex(slow: HeaderAxis, fast: HeaderAxis, file: string): 0 | 1 {
  const index = rsfDepthAxis(slow.name, fast.name);
  if (index !== undefined) return index;
  const problem = `the labels "${fast.name}" and "${slow.name}" do not say which axis is depth`;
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
