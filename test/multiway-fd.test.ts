import { join } from 'node:path';
import { builtIns } from '@paraxial/distribution';
import { dipError, phaseError } from '@paraxial/numerics';
import { Catalog, measureCosine } from '@paraxial/runtime';
import {
  beam,
  checkAdjoint,
  conformPropagator,
  distance,
  failures,
  noise,
  norm,
  openTrial,
  planeBeam,
  radians,
  seededRandom,
  traitsOf,
} from '@paraxial/testing';
import { describe, expect, it } from 'vitest';
import { scratchFolders } from './support/files.ts';
import { compute, computeFile, model, root } from './support/product.ts';

const catalog = new Catalog(builtIns);
const plugin = await catalog.find('propagator', 'multiway-fd');
const scheme = (options) => ({ plugin, options: { precision: 'double', ...options } });
const side = async (name, options) => ({ plugin: await catalog.find('boundary', name), options });
const [pml, dirichlet] = [await side('pml'), await side('dirichlet')];
const newFolder = scratchFolders();

/** From the worst to the best. */
const laterals = ['classical-2', 'classical-4', 'modified-4', 'classical-6', 'modified-6'];

// The defaults are tried with every boundary, as all propagators are.
it.each([
  { lateral: 'classical-2', depthOrder: 2, angle: 60 },
  { lateral: 'modified-6', depthOrder: 2, splitting: 'two-way' },
])('conforms with %j', async (options) => {
  expect(failures(await conformPropagator(scheme(options), [pml]))).toEqual([]);
});

describe.each(laterals)('%s', (lateral) => {
  it.each(['conserving', 'printed'])(
    'has an exact adjoint in the %s form, in 3-D',
    async (form) => {
      const splitting = lateral.endsWith('4') ? 'four-way' : 'two-way';
      const propagator = scheme({ lateral, form, depthOrder: 2, splitting });
      expect(failures(await checkAdjoint({ propagator, boundary: pml }, 3))).toEqual([]);
    },
  );

  it('is the same in both forms where the speed is uniform', async () => {
    const ends = [];
    for (const form of ['conserving', 'printed']) {
      const trial = await openTrial(
        { propagator: scheme({ lateral, form }), boundary: dirichlet },
        {
          x: { count: 40, step: 10 },
          z: { count: 6, step: 10 },
          speed: () => 2000,
          frequencies: [35],
        },
      );
      trial.write(noise(40, seededRandom(3)));
      trial.marchDown();
      ends.push(trial.read());
    }
    expect(distance(...ends) / norm(ends[0])).toBeLessThan(1e-11);
  });
});

describe.each([
  ["Brown's equation", { splitting: 'two-way' }, 1, [20.3, 35.6], 4],
  ['four-way splitting with b1 = 0.25', { coefficients: { b1: 0.25 } }, 1, [32.9, 48.3], 6],
  ['four-way splitting with b1 = 0.3', {}, 1, [32.4, 47.8], 6],
  ['four-way splitting with dy/dx = 1.5', {}, 1.5, [32.6, 47.9], 6],
  ['the 60° family', { angle: 60 }, 1, [46.2, 60.6], 8],
])('%s', (_, options, aspect, angles, order) => {
  const traits = traitsOf(scheme(options));
  const worst = (degrees) =>
    Math.max(
      ...Array.from({ length: 91 }, (__, azimuth) =>
        Math.abs(phaseError(traits, degrees, { contrast: 1, azimuth, aspect }, 'k')),
      ),
    );

  it(`errs by 0.001 and 0.01 at ${angles.join('° and ')}°, at the worst azimuth`, () => {
    [0.001, 0.01].forEach((limit, index) => {
      expect(worst(angles[index] - 0.2)).toBeLessThan(limit);
      expect(worst(angles[index] + 0.2)).toBeGreaterThan(limit);
    });
  });

  it(`errs at order ${order}`, () => {
    const sines = [4, 2].map((degrees) => Math.sin(radians(degrees)));
    const found = Math.log(worst(4) / worst(2)) / Math.log(sines[0] / sines[1]);
    expect(Math.abs(found - order)).toBeLessThan(0.05);
  });
});

describe('the dip error', () => {
  const usual = Math.tan(radians(32));
  const declared = (options, points, sine = usual, march = points) => {
    const { dispersion, sampledDispersion } = traitsOf(scheme(options));
    const wave = { sine, contrast: 1 };
    return dipError(sine, sampledDispersion(wave, { lateral: points, march }), dispersion(wave));
  };
  const grids = [
    [2, 5],
    [2, 10],
    [4, 3],
    [4, 5],
    [4, 10],
  ];

  // In degrees, from an independent plane-wave analysis, for each depth order and sampling above.
  it.each([
    ['classical-2', [0.4627, 0.1201, 1.108, 0.4239, 0.1088]],
    ['classical-4', [0.07564, 0.01371, 0.2098, 0.02936, 0.00189]],
    ['modified-4', [0.06049, 0.01268, 0.1105, 0.0139, 0.0008547]],
    ['classical-6', [0.04947, 0.01188, 0.04896, 0.002651, 4.651e-5]],
    ['modified-6', [0.04744, 0.01184, 0.0141, 0.0005872, 1.099e-5]],
  ])('of %s is %j, in the kernels and as declared', async (lateral, errors) => {
    for (const [index, [depthOrder, points]] of grids.entries()) {
      const propagator = scheme({ lateral, depthOrder });
      const { sampled, continuous } = await measureCosine(
        { propagator, boundary: dirichlet },
        traitsOf(propagator),
        { sine: usual, contrast: 1 },
        { lateral: points, march: points },
      );
      for (const found of [
        dipError(usual, sampled, continuous),
        declared({ lateral, depthOrder }, points),
      ]) {
        expect(Math.abs(found / errors[index] - 1)).toBeLessThan(0.001);
      }
    }
  });

  it('ranks the five schemes alike at every dip and sampling', () => {
    for (const depthOrder of [2, 4]) {
      for (const points of [2.5, 4, 10, 30]) {
        for (const sine of [0.2, 0.6, 0.95]) {
          const errors = laterals.map((lateral) => declared({ lateral, depthOrder }, points, sine));
          expect(errors).toEqual(errors.toSorted((a, b) => b - a));
        }
      }
    }
  });

  it.each([
    [usual, 0.388],
    [0.2, 0.359],
    [0.9, 0.43],
  ])(
    'at the sine %f, favours order 6 sideways over order 4 in depth from 1/G = %f',
    (sine, crossing) => {
      const lead = (inverse) =>
        declared({ lateral: 'modified-4', depthOrder: 4 }, 1 / inverse, sine) -
        declared({ lateral: 'modified-6', depthOrder: 2 }, 1 / inverse, sine);
      expect(lead(crossing - 0.002)).toBeLessThan(0);
      expect(lead(crossing + 0.002)).toBeGreaterThan(0);
    },
  );

  it('is less with order 4 in depth than with half the step', () => {
    expect(declared({ depthOrder: 4 }, 10)).toBeCloseTo(0.00085, 5);
    expect(declared({ depthOrder: 2 }, 10, usual, 20)).toBeCloseTo(0.0038, 4);
  });
});

describe('the PML', () => {
  /** The amplitude that returns of a beam so wide that it is nearly a plane wave. */
  async function reflection(options, boundary, points, degrees) {
    const sine = Math.sin(radians(degrees));
    const width = Math.round((points * 10) / sine);
    const count = 9 * width;
    // The reflection does not depend on the depth step, so that is as long as the phase allows.
    const step = (points * 0.25) / sine ** 2;
    const slope = sine / (1 - sine ** 2 / 4) ** 2;
    const trial = await openTrial(
      { propagator: scheme(options), boundary },
      {
        x: { count, step: 1 },
        z: { count: Math.round(count / slope / step), step },
        speed: () => points,
        frequencies: [1],
      },
    );
    const start = beam(count, count / 2, width, (2 * Math.PI * sine) / points);
    trial.write(start);
    trial.marchDown();
    return norm(trial.read()) / norm(start);
  }

  it.each([
    [4, [0.178, 0.032, 0.0056, 0.0015, 0.0013, 0.016]],
    [10, [0.178, 0.032, 0.006, 0.0006, 0.0012, 0.0018]],
  ])('of five cells returns, at %i points per wavelength, %j', async (points, amplitudes) => {
    const thin = await side('pml', { cells: 5, strength: 6, power: 2 });
    const found = [];
    for (const degrees of [5, 10, 15, 30, 45, 60])
      found.push(await reflection({ form: 'printed' }, thin, points, degrees));
    found.forEach((each, index) =>
      expect(Math.abs(each / amplitudes[index] - 1)).toBeLessThan(0.1),
    );
  });

  it.each(['printed', 'conserving'])(
    'of ten cells returns under 2e-4 in the %s form',
    async (form) => {
      for (const [points, degrees] of [
        [4, 15],
        [4, 35],
        [20, 15],
        [20, 60],
      ]) {
        expect(await reflection({ form }, pml, points, degrees)).toBeLessThan(2e-4);
      }
    },
  );

  // From the recurrence through the layer, solved for one plane wave.
  it('of ten cells returns 2.4e-4 of a steep wave on a coarse grid', async () => {
    expect(
      Math.abs((await reflection({ form: 'printed' }, pml, 4, 60)) / 2.41e-4 - 1),
    ).toBeLessThan(0.1);
  });

  it('takes a narrow source as if the plane went on, where walls return it', async () => {
    const source = planeBeam({ count: 32, step: 1 / 6 }, 0.8, { dip: 0, azimuth: 0 });
    const march = async (boundary, added) => {
      const edge = { count: 32 + 2 * added, step: 1 / 6 };
      const trial = await openTrial(
        { propagator: { plugin }, boundary },
        { x: edge, y: edge, z: { count: 21, step: 1 / 3 }, speed: () => 1, frequencies: [1] },
      );
      const place = (at) => (added + Math.floor(at / 32)) * edge.count + added + (at % 32);
      source.forEach((value, at) => trial.field.set(0, place(at), value));
      trial.marchDown();
      return source.map((_, at) => trial.field.get(0, place(at)));
    };
    const free = await march(pml, 60);
    expect(distance(await march(pml, 0), free) / norm(free)).toBeLessThan(0.01);
    expect(distance(await march(dirichlet, 0), free) / norm(free)).toBeGreaterThan(0.3);
  });
});

describe('over 500 steps between walls, the norm', () => {
  const frequencies = [2, 10, 30, 60];
  const random = seededRandom(61);
  const rough = Array.from({ length: 96 }, () => 1500 + 3000 * random());
  const media = [
    (position) => 3000 + 1500 * Math.sin(position / 8),
    (position) => (position < 48 ? 1500 : 4500),
    (position) => rough[position],
  ];
  async function largestChange(options) {
    let largest = 0;
    for (const speed of media) {
      const trial = await openTrial(
        { propagator: scheme(options), boundary: dirichlet },
        {
          x: { count: 96, step: 10 },
          z: { count: 501, step: 10 },
          speed: (_, at) => speed(at),
          frequencies,
        },
      );
      const start = noise(96, seededRandom(7));
      frequencies.forEach((_, frequency) => trial.write(start, frequency));
      for (let level = 0; level < 500; level++) {
        trial.advance(level);
        for (let frequency = 0; level % 10 === 9 && frequency < 4; frequency++) {
          largest = Math.max(largest, Math.abs(norm(trial.read(frequency)) / norm(start) - 1));
        }
      }
    }
    return largest;
  }

  it.each([
    ['classical-2', 'printed', 1e-11],
    ['classical-4', 'printed', 1e-11],
    ['modified-4', 'conserving', 1e-12],
    ['modified-6', 'conserving', 1e-12],
  ])('is kept by %s in the %s form', async (lateral, form, limit) => {
    expect(await largestChange({ lateral, form })).toBeLessThan(limit);
  });

  it.each([
    ['modified-4', 0.09],
    ['modified-6', 0.035],
  ])('drifts by a few percent with %s as printed', async (lateral, most) => {
    const change = await largestChange({ lateral, form: 'printed' });
    expect(change).toBeGreaterThan(most / 10);
    expect(change).toBeLessThan(most);
  });
});

describe('the point source in 3-D', () => {
  const migrate = (...settings) =>
    computeFile(join(root, 'pipelines/four-way-splitting/pipeline.yaml'), settings);

  /** Where the image first falls through zero beyond its crest, at 45° from the vertical. */
  function radiusAt({ values, axes }, azimuth) {
    const sample = (metres) => {
      const lateral = [Math.sin, Math.cos].map(
        (part) => 625 + metres * Math.SQRT1_2 * part(radians(azimuth)),
      );
      const place = [metres * Math.SQRT1_2, ...lateral].map((at, axis) => at / axes[axis].step);
      // Cubic interpolation along each axis in turn.
      const along = (axis, offset) => {
        if (axis === 3) return values[offset];
        const [node, t] = [Math.floor(place[axis]), place[axis] % 1];
        const weights = [
          -t * (t - 1) * (t - 2),
          3 * (t + 1) * (t - 1) * (t - 2),
          -3 * (t + 1) * t * (t - 2),
          (t + 1) * t * (t - 1),
        ];
        return weights.reduce(
          (sum, weight, at) =>
            sum + (weight / 6) * along(axis + 1, offset * axes[axis].count + node + at - 1),
          0,
        );
      };
      return along(0, 0);
    };
    // In 3-D the wavelet is differentiated, so its centre is the zero between its two lobes.
    const radii = Array.from({ length: 2001 }, (_, index) => 400 + index / 10);
    const trace = radii.map(sample);
    const lobes = [Math.max, Math.min]
      .map((extreme) => trace.indexOf(extreme(...trace)))
      .sort((a, b) => a - b);
    return radii.find((_, at) => at > lobes[0] && trace[at] * trace[lobes[0]] < 0);
  }

  it('is more than three times as round with four-way splitting as with two-way', async () => {
    const spreads = [];
    for (const splitting of ['four-way', 'two-way']) {
      const image = await migrate(
        `propagator.splitting=${splitting}`,
        'environment.axes.0.count=38',
      );
      const radii = Array.from({ length: 24 }, (_, at) => radiusAt(image, 15 * at));
      // Along the axes both are the 45° equation, whose wavefront lags by about 1% there.
      expect(Math.abs(radii[0] / 500 - 0.99)).toBeLessThan(0.005);
      spreads.push(Math.max(...radii) - Math.min(...radii));
    }
    expect(spreads[0]).toBeLessThan(spreads[1] / 3);
  });
});

describe('on rectangular cells', () => {
  const run = (dy, propagator) => {
    const environment = model({ depths: 3, positions: 20 });
    environment.axes.push({ name: 'y', count: 20, step: dy });
    const starter = { use: 'impulse', position: [100, 100], time: 0.01, wavelet: { ricker: 10 } };
    return compute(newFolder(), {
      environment,
      starter,
      propagator,
      imager: 'exploding-reflector',
    });
  };

  it.each(['multiway-fd', 'fourier-fd'])(
    'four-way %s refuses cells twice as long as wide',
    async (use) => {
      await expect(run(20, { use, splitting: 'four-way' })).rejects.toThrow(
        /dy\/dx is 2\. Set propagator.splitting to two-way/,
      );
    },
  );

  it('the 60° family refuses any but squares', async () => {
    await expect(run(12, { use: 'multiway-fd', angle: 60 })).rejects.toThrow(
      /only on square cells/,
    );
  });

  it('a b1 that puts a pole among the waves is refused', async () => {
    await expect(run(17, { use: 'multiway-fd', coefficients: { b1: 0.41 } })).rejects.toThrow(
      /pole/,
    );
  });
});
