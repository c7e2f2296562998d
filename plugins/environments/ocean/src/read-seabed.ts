import { InputError, shown, type OptionPath } from 'paraxial/plugin';
import { constantCurve, onCommonKnots } from './curve.ts';
import type { Graded, Options } from './options.ts';
import { attenuation, density, seabedSpeed, thickness } from './quantities.ts';
import type { BottomProfile, DrapedSeabed, ProfiledSeabed, Sediment, Strata } from './sea.ts';
import { checkedValue, checkOrder, inlineCurve } from './tables.ts';

const quantities = { speed: seabedSpeed, density, attenuation };
const names = ['speed', 'density', 'attenuation'] as const;
type Properties = Readonly<Record<(typeof names)[number], Graded>>;

function readProperties(given: Properties, option: OptionPath): Omit<Sediment, 'thickness'> {
  const gradings: Sediment['gradings'][number][] = [];
  const curves = names.map((name) => {
    const value = given[name];
    if (typeof value === 'number' || Array.isArray(value)) {
      gradings.push(undefined);
      return inlineCurve(value, 'depth', quantities[name], [...option, name]);
    }
    for (const end of ['top', 'bottom'] as const) {
      checkedValue(value[end], quantities[name], { option: [...option, name, end] });
    }
    gradings.push(value);
    return constantCurve(value.top);
  });
  return { strata: onCommonKnots(curves), gradings };
}

function bottomProfile(strata: Strata): BottomProfile {
  const { knots } = strata[0];
  const last = strata.map(({ values }) => values.at(-1)!);
  const different = knots.findLastIndex((_, knot) =>
    strata.some(({ values }, property) => values[knot] !== last[property]),
  );
  return {
    strata,
    base: different < 0 ? 0 : knots[different + 1],
    halfspace: { speed: last[0], density: last[1], attenuation: last[2] },
  };
}

function readProfiles({ depthFrom, profiles }: NonNullable<Options['bottom']>): ProfiledSeabed {
  const option = ['bottom', 'profiles'];
  if (profiles.length === 0) {
    const cure = 'Give at least one, as { range: 0, speed, density, attenuation }.';
    throw new InputError({ option, problem: 'the bottom has no profiles', cure });
  }
  const ranges = profiles.map(({ range }) => range);
  if (ranges[0] !== 0) {
    throw new InputError({
      option: [...option, 0, 'range'],
      problem: `the first profile of the bottom begins at ${shown(ranges[0])} m`,
      cure: 'Each holds from its range until the next, so give one at range 0.',
    });
  }
  checkOrder(ranges, 'range', (row) => ({ option: [...option, row, 'range'] }));
  const repeated = ranges.findIndex((range, row) => range === ranges[row - 1]);
  if (repeated >= 0) {
    throw new InputError({
      option: [...option, repeated],
      problem: `two profiles of the bottom begin at ${shown(ranges[repeated])} m`,
      cure: 'Give each its own `range`. One profile lists all the depths at its range.',
    });
  }
  return {
    depthFrom,
    ranges,
    profiles: profiles.map((profile, row) =>
      bottomProfile(readProperties(profile, [...option, row]).strata),
    ),
  };
}

export function readSeabed({ layers, halfspace, bottom }: Options): DrapedSeabed | ProfiledSeabed {
  if (bottom !== undefined) {
    if (layers === undefined && halfspace === undefined) return readProfiles(bottom);
    const other = layers === undefined ? 'halfspace' : 'layers';
    throw new InputError({
      option: [other],
      problem: `the seabed is given twice, as \`bottom\` and as \`${other}\``,
      cure: 'Keep either `bottom`, whose last values fill the half-space, or `layers` and `halfspace`.',
    });
  }
  const sediments = (layers ?? []).map((layer, row) => ({
    thickness: inlineCurve(layer.thickness, 'range', thickness, ['layers', row, 'thickness']),
    ...readProperties(layer, ['layers', row]),
  }));
  if (halfspace !== undefined) readProperties(halfspace, ['halfspace']);
  return { sediments, halfspace };
}
