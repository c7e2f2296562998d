import {
  gridTable,
  type Column,
  type Layer,
  type Listener,
  type Material,
  type Plugin,
  type Services,
  type Sounding,
  type Source,
  type Stages,
  type Table,
  type Waveguide,
} from '@paraxial/core';
import { mergeAll } from '@paraxial/runtime';
import { concatMap, from, lastValueFrom, map, toArray } from 'rxjs';
import { plainHost } from './plain-host.ts';

/** A layer without loss, from rows of [depth in m, speed in m/s, density in g/cm³]. */
export function layerOf(...rows: readonly (readonly number[])[]): Layer {
  const [depths, speeds, densities] = [0, 1, 2].map((at) => rows.map((row) => row[at] ?? 1));
  return { depths, speeds, densities, attenuations: rows.map(() => 0) };
}

/** The same column at every range. Its first layer is the water. */
export function flatWaveguide(layers: readonly Layer[], halfspace?: Material): Waveguide {
  const seabed = layers[0].depths[layers[0].depths.length - 1];
  const column: Column = { seabed, layers, halfspace };
  const speeds = [
    ...layers.flatMap((layer) => Array.from(layer.speeds)),
    halfspace?.speed ?? [],
  ].flat();
  return {
    physics: [],
    slowest: Math.min(...speeds),
    fastest: Math.max(...speeds),
    reaches: [{ start: 0, abrupt: false, slope: 0, speedRate: 0 }],
    column: () => column,
  };
}

/** Water of 1 m/s that goes on for ever. It is cut into layers at these depths, in metres. */
export function openWater(...bases: readonly number[]): Waveguide {
  const layers = bases.map((base, index) => layerOf([bases[index - 1] ?? 0, 1], [base, 1]));
  return flatWaveguide(layers, { speed: 1, density: 1, attenuation: 0 });
}

export function sourceAt(depth: number, frequencies: readonly number[]): Source {
  const units = frequencies.map((frequency, index) => ({ index, frequencies: [frequency] }));
  return { range: 0, depth, units, launch: () => ({ form: 'point', depth }) };
}

/** Creates a starter or an imager with no pipeline around it, and keeps its warnings. */
export function createAtSea<Kind extends 'starter' | 'imager'>(
  plugin: Plugin<Kind>,
  options: unknown,
  surroundings: Pick<Services, 'waveguide'> & Partial<Services>,
): Stages[Kind] & { warnings: string[] } {
  const warnings: string[] = [];
  const host = plainHost({ warn: (message) => void warnings.push(message) });
  const sides: Services['sides'] = {
    surface: { form: 'wall', coefficient: -1 },
    floor: { form: 'mask', cells: 0, damping: () => 0 },
  };
  const stage = plugin.create(plugin.options.parse(options), {
    host,
    sides,
    ...surroundings,
  } as Services);
  return Object.assign(stage as Stages[Kind], { warnings });
}

/** Gives [real, imaginary] at a frequency in Hz, and a range and a depth in metres. */
export type KnownPressure = (frequency: number, range: number, depth: number) => readonly number[];

function* soundingsOf(
  { arrays }: Listener,
  frequency: number,
  known: KnownPressure,
): Generator<Sounding> {
  for (const [array, { ranges, depths }] of arrays.entries()) {
    for (let level = 0; level < ranges.length; level++) {
      const values = Array.from(depths, (depth) => known(frequency, ranges[level], depth));
      const [real, imaginary] = [0, 1].map((part) =>
        Float64Array.from(values, (value) => value[part]),
      );
      const axes = [{ name: 'depth', unit: 'm', count: depths.length, origin: 0, step: 1 }];
      const columns = ['re', 'im'].map((name) => ({ name, unit: '' }));
      const table = gridTable({ title: 'Pressure', axes, columns }, [real, imaginary]);
      yield { array, level, pressure: { real, imaginary }, table };
    }
  }
}

/** An imager's results, where the pressure is known and nothing is marched. */
export function listenTo(
  listener: Listener,
  { units }: Source,
  known: KnownPressure,
): Promise<Table[]> {
  return lastValueFrom(
    from(units).pipe(
      concatMap((unit) =>
        from(soundingsOf(listener, unit.frequencies[0], known)).pipe(listener.listen(unit)),
      ),
      toArray(),
      map((partials) => mergeAll(listener, partials)),
    ),
  );
}
