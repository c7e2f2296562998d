import { InputError, type Host, type OptionPath } from 'paraxial/plugin';
import { constantCurve, type Curve } from './curve.ts';
import type { Options, WaterSpeed } from './options.ts';
import { attenuation, density, waterSpeed } from './quantities.ts';
import type { Water } from './sea.ts';
import { checkedValue, checkOrder, inlineCurve } from './tables.ts';

type Profiles = Pick<Water, 'ranges' | 'speeds'>;

function readSpeed(given: WaterSpeed, option: OptionPath, _host: Host): Profiles {
  if (typeof given === 'number' || Array.isArray(given)) {
    return { ranges: [0], speeds: [inlineCurve(given, 'depth', waterSpeed, option)] };
  }
  throw new InputError({ option, problem: 'files are not read', cure: 'Give the table inline.' });
}

function readProfiles({ speed, profiles }: Options['water'], host: Host): Profiles {
  if (speed !== undefined && profiles === undefined) {
    return readSpeed(speed, ['water', 'speed'], host);
  }
  if (speed !== undefined || profiles === undefined || profiles.length === 0) {
    throw new InputError({
      option: profiles === undefined ? ['water'] : ['water', 'profiles'],
      problem: `the water has ${speed === undefined ? 'no speed' : 'both `speed` and `profiles`'}`,
      cure: 'Give either one `speed` for all ranges, or `profiles: [{ range, speed }, …]`.',
    });
  }
  const ranges = profiles.map(({ range }) => range);
  checkOrder(ranges, 'range', (row) => ({ option: ['water', 'profiles', row, 'range'] }));
  const speeds = profiles.map((profile, row): Curve => {
    const option = ['water', 'profiles', row, 'speed'];
    const found = readSpeed(profile.speed, option, host).speeds;
    if (found.length === 1) return found[0];
    throw new InputError({
      option,
      problem: `the file holds profiles at ${found.length} ranges, where one is wanted`,
      cure: 'Give it as `water: { speed: { file } }`, in place of `profiles`.',
    });
  });
  return { ranges, speeds };
}

export function readWater(water: Options['water'], host: Host): Water {
  const { absorption = 0, between } = water;
  const isTabulated = typeof absorption === 'number' || Array.isArray(absorption);
  return {
    ...readProfiles(water, host),
    between,
    density: checkedValue(water.density, density, { option: ['water', 'density'] }),
    attenuation: isTabulated
      ? inlineCurve(absorption, 'depth', attenuation, ['water', 'absorption'])
      : constantCurve(0),
    formula: isTabulated ? undefined : absorption,
  };
}
