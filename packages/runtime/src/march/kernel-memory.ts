// The kernel memory of one thread's marches.
import { InputError, shown, type WorkUnit } from '@paraxial/core';
import { Workspace } from '@paraxial/simd';
import { groupsFor, padAxis } from './field.ts';
import { incidentBytes } from './incident.ts';
import type { GridJob } from './job.ts';
import { marcher, type MarchSetting } from './marcher.ts';

/** What kernel memory can address, less room for all but the field. */
const mostFieldBytes = 2 ** 30;

/** The schemes take 1.2 to 2.9 times their field. For a field under this size, a mean will do. */
const [usualCopies, leastGaugedBytes] = [2.2, 2 ** 23];

/** Outside kernel memory: a first field, or the spectra that were recorded, until it is collected. */
const passingCopies = 1;

/** The nodes along each axis of a line and of a plane on which a scheme is gauged. */
const gaugeNodes = [4000, 100];

/** For each distinct size of unit that keeps a berth, the first unit's first: the bytes of one component. */
function componentBytes({ axes, traits, survey }: MarchSetting): number[] {
  const { lanes } = new Workspace(traits.precision);
  const units: readonly WorkUnit[] = survey.shots ? survey.units : survey.units.slice(0, 1);
  const sizes = new Set(units.map((unit) => groupsFor(unit, lanes, traits.rowsAtOnce)));
  const nodes = axes.reduce((product, { count }) => product * count, 1);
  const bytes = (traits.precision === 'single' ? 4 : 8) * (survey.transient?.time.count ?? 2);
  return [...sizes].map((groups) => groups * lanes * nodes * bytes);
}

/** A march's kernel memory, in units of its field. Any scheme tells that by being built on a small grid. */
export async function gaugeScheme(setting: MarchSetting): Promise<number> {
  const { survey, traits } = setting;
  const fieldOf = (each: MarchSetting): number =>
    componentBytes(each)[0] * survey.components.length;
  const bytes = fieldOf(setting);
  if (bytes > mostFieldBytes) {
    throw new InputError({
      problem: `one work unit's field takes ${shown(Math.ceil(bytes / 2 ** 20))}M, and the most is ${mostFieldBytes / 2 ** 20}M`,
      cure: `Use fewer positions${survey.shots ? ', as with a smaller starter.aperture' : ''}.`,
      option: ['starter'],
    });
  }
  if (bytes < leastGaugedBytes) return usualCopies;
  const most = gaugeNodes[survey.transient ? 1 : setting.axes.length - 1];
  const window = setting.axes.map(({ interior }) => ({
    ...interior,
    count: Math.min(interior.count, most),
  }));
  const axes = setting.axes.map(({ low, high }, at) => padAxis(window[at], low, high, traits));
  const small = { ...setting, axes };
  const { field } = await marcher(small)({ ...survey.units[0], window });
  return field.workspace.bytes / fieldOf(small);
}

export function kernelBytes(
  job: GridJob,
  { components, incident }: { readonly components: number; readonly incident: boolean },
): number {
  return componentBytes(job).reduce((sum, each) => {
    const field = components * each;
    return (
      sum +
      (job.fieldCopies + passingCopies) * field +
      (incident ? incidentBytes(job.survey.grid.march.count, field) : 0)
    );
  }, 0);
}
