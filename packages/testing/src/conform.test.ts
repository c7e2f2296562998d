import { builtIns } from '@paraxial/distribution';
import { Catalog } from '@paraxial/runtime';
import { describe, expect, it } from 'vitest';
import {
  checkAdjoint,
  conformBoundary,
  conformPropagator,
  distance,
  failures,
  noise,
  norm,
  openTrial,
  seededRandom,
} from './index.ts';
import { checkAnalyticField, checkConvergence, checkDispersion } from './accuracy.ts';
import { checkAzimuths, checkSidesOfPlane } from './planes.ts';
import { checkIndependence } from './reuse.ts';
import { checkStability } from './stability.ts';
import { plainScheme } from './plain-scheme.fixture.ts';

const catalog = new Catalog(builtIns);
const dirichlet = { plugin: await catalog.find('boundary', 'dirichlet') };
const implicit = {
  plugin: await catalog.find('propagator', 'implicit-fd'),
  options: { angle: 45 },
};
const failed = (checks) => failures(checks).map(({ name }) => name);

/** All of the kit but the long march of beams to the sides, which none of these faults touches. */
async function failedBy(options) {
  const pair = { propagator: { plugin: plainScheme, options }, boundary: dirichlet };
  const checks = [];
  for (const check of [
    checkDispersion,
    checkAnalyticField,
    checkConvergence,
    checkIndependence,
    checkAdjoint,
    checkStability,
  ]) {
    checks.push(...(await check(pair)));
  }
  return failed(checks);
}

describe('the kit, on a scheme in plain TypeScript', () => {
  it('passes it when it is sound', async () => {
    expect(failed(await conformPropagator({ plugin: plainScheme }, [dirichlet]))).toEqual([]);
  });

  it('fails the wrong sign of time', async () => {
    expect(await failedBy({ sign: -1 })).toEqual(
      expect.arrayContaining(['plane-wave phase', 'analytic field']),
    );
  });

  it('fails a coefficient that is 4% off', async () => {
    expect(await failedBy({ beta: 0.26 })).toEqual(['plane-wave phase']);
  });

  it('fails the published form, which is right in a uniform medium and unstable at a contrast', async () => {
    expect(await failedBy({ form: 'pointwise' })).toEqual(['adjoint', 'stability']);
  });

  it('fails an order, an angle, an adjoint or a reuse that is not as declared', async () => {
    const options = { compactness: 0, accurateAngle: 50, adjoint: 'same-order', reusable: true };
    expect(await failedBy(options)).toEqual(
      expect.arrayContaining([
        'accurate angle',
        'lateral order',
        'independence of units',
        'adjoint',
      ]),
    );
  });
});

describe('the kit, in 3-D', () => {
  it('fails a two-way scheme that declares the 2-D relation at every azimuth', async () => {
    const traits = (options) => ({
      ...implicit.plugin.traits(options),
      dispersion: ({ sine }) => implicit.plugin.traits(options).dispersion({ sine, contrast: 1 }),
    });
    const propagator = { ...implicit, plugin: { ...implicit.plugin, traits } };
    expect(failed(await checkAzimuths({ propagator, boundary: dirichlet }))).toEqual([
      'plane-wave phase',
    ]);
  });

  it('fails a wall that says it absorbs', async () => {
    const { traits } = await catalog.find('boundary', 'sponge');
    const boundary = { plugin: { ...dirichlet.plugin, traits } };
    expect(failed(await checkSidesOfPlane({ propagator: implicit, boundary }))).toEqual([
      'reflection',
    ]);
  });
});

describe('the kit, on broken boundaries', () => {
  const altered = async (name, change) => {
    const plugin = await catalog.find('boundary', name);
    return { plugin: { ...plugin, create: (options) => change(plugin.create(options)) } };
  };

  it('fails a stretch of the wrong sign', async () => {
    const boundary = await altered('pml', (layer) => ({
      ...layer,
      damping: (at) => -layer.damping(at),
    }));
    expect(failed(await conformBoundary(boundary, [implicit]))).toEqual(
      expect.arrayContaining([
        'reflection with implicit-fd',
        'stability with implicit-fd',
        'floor echo with implicit-fd',
      ]),
    );
  });

  it('fails a wall that stands one cell from where it says', async () => {
    const boundary = await altered('dirichlet', (wall) => ({ ...wall, cells: 1 }));
    expect(failed(await conformBoundary(boundary, [implicit]))).toEqual([
      'reflection with implicit-fd',
    ]);
  });

  it('does not pass a boundary that it could not try', async () => {
    const periodic = { plugin: await catalog.find('boundary', 'periodic') };
    await expect(conformBoundary(periodic, [implicit])).rejects.toThrow(/pairs with none/);
  });
});

it.each([
  ['single', 2e-5],
  ['double', 1e-12],
])(
  'the %s-precision kernel of implicit-fd agrees with the plain scheme in a rough medium',
  async (precision, limit) => {
    const ends = [];
    for (const propagator of [
      { plugin: plainScheme },
      { ...implicit, options: { angle: 45, precision } },
    ]) {
      const random = seededRandom(4711);
      const trial = await openTrial(
        { propagator, boundary: dirichlet },
        {
          x: { count: 50, step: 10 },
          z: { count: 11, step: 8 },
          speed: () => 1500 + 3000 * random(),
          frequencies: [9, 31],
        },
      );
      [0, 1].forEach((frequency) => trial.write(noise(50, random), frequency));
      trial.marchDown();
      ends.push([...trial.read(0), ...trial.read(1)]);
    }
    expect(distance(...ends) / norm(ends[0])).toBeLessThan(limit);
  },
);
