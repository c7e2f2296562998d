import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtIns } from '@paraxial/distribution';
import { accurateAngle } from '@paraxial/numerics';
import { Catalog, measureCosine, traitsOf } from '@paraxial/runtime';
import { describe, expect, it } from 'vitest';
import { scratchFolders } from './support/files.ts';
import { paraxial } from './support/product.ts';

const newFolder = scratchFolders();
const catalog = new Catalog(builtIns);

async function analyse(...words) {
  const { status, stdout, stderr } = await paraxial(['dispersion', ...words, '--json'], {
    cwd: newFolder(),
  });
  expect([status, stderr]).toEqual([0, '']);
  const tables = JSON.parse(stdout);
  return (table, scheme, node) => {
    const { nodes, schemes } = tables[table];
    return schemes[scheme][nodes.findIndex((each) => Math.abs(each - node) < 1e-9)];
  };
}

const expectNear = (found, wanted, within) =>
  expect(Math.abs(found - wanted)).toBeLessThanOrEqual(within);

describe('paraxial dispersion', () => {
  it("gives Zhang's 1% angles against contrast", async () => {
    const at = await analyse(
      'split-step-fourier',
      '{ use: fourier-fd, coefficients: plain }',
      'chebyshev-fourier',
    );
    for (const [contrast, ...angles] of [
      [1 / 3, 9.9, 47.4, 59.5],
      [0.5, 11.4, 49.2, 55.9],
      [0.9, 23.8, 56.6, 61.6],
    ]) {
      ['split-step-fourier', 'fourier-fd coefficients=plain', 'chebyshev-fourier'].forEach(
        (scheme, index) => expectNear(at('contrast', scheme, contrast), angles[index], 0.2),
      );
    }
    // R = 0.511448 at 60°, where the cosine is 0.5.
    expectNear(at('angle', 'chebyshev-fourier', 60), 2.2896, 0.0003);
  });

  it("measures Bécache's dip errors, and gives Brown's error on the diagonal", async () => {
    const dip = (Math.asin(Math.tan((32 * Math.PI) / 180)) * 180) / Math.PI;
    const flags = [
      '--set',
      'depthOrder=2',
      '--set',
      'propagator.splitting=two-way',
      '--relative-to',
      'k',
    ];
    const at = await analyse('multiway-fd', '--angle', String(dip), ...flags);
    const scheme = 'multiway-fd depthOrder=2 splitting=two-way';
    expectNear(at('sampling', scheme, 5), 0.06049, 1e-4);
    expectNear(at('sampling', scheme, 10), 0.01268, 2e-5);
    const square = Math.sin((dip * Math.PI) / 180) ** 2;
    const brown = 1 - square / 2 / (1 - square / 8);
    expectNear(at('azimuth', scheme, 45), 100 * (brown - Math.sqrt(1 - square)), 1e-9);
  });

  it.each([0, 1, 2])('takes every built-in propagator, third %i', async (third) => {
    const names = catalog.names('propagator').filter((_, index) => index % 3 === third);
    const at = await analyse(...names, '--angle', '20');
    const plugins = await catalog.all('propagator');
    for (const name of names) {
      expect(at('contrast', name, 1)).toBeGreaterThan(30);
      // A scheme that couples bearings steps no grid on which it could be measured.
      const { coupling } = plugins.find((plugin) => plugin.name === name);
      expect(at('sampling', name, 30)).toSatisfy((error) =>
        coupling ? error === null : error !== null && error < 0.05,
      );
    }
  });

  it('leaves out the azimuths on cells that a scheme refuses', async () => {
    const at = await analyse('multiway-fd', 'implicit-fd', '--aspect', '3');
    expect([at('azimuth', 'multiway-fd', 45), at('azimuth', 'implicit-fd', 45)]).toEqual([
      null,
      expect.closeTo(4.09, 2),
    ]);
  });

  it('prints four tables, and writes them and a picture', async () => {
    const cwd = newFolder();
    const { stdout } = await paraxial(['dispersion', 'phase-shift', 'implicit-fd'], { cwd });
    expect(stdout).toMatch(/^contrast +phase-shift +implicit-fd\n0\.333 +- +62\.99/m);
    expect(readdirSync(join(cwd, 'dispersion')).sort()).toEqual([
      'angle.csv',
      'azimuth.csv',
      'contrast.csv',
      'dispersion.png',
      'sampling.csv',
    ]);
    expect(readFileSync(join(cwd, 'dispersion/angle.csv'), 'utf8')).toMatch(
      /^angle_deg,phase-shift_percent,implicit-fd_percent\n/,
    );
  });

  it("takes a user's own propagator", async () => {
    const cwd = newFolder();
    writeFileSync(
      join(cwd, 'vertical.ts'),
      `import { defineFormulaScheme } from 'paraxial/plugin';
       export default defineFormulaScheme({ name: 'vertical', summary: '', kz: ({ k }) => k });`,
    );
    const { stdout } = await paraxial(
      ['dispersion', 'vertical', '--plugin', './vertical.ts', '--json'],
      { cwd },
    );
    // With kz = k the error passes 1% where the cosine is 1/1.01.
    expectNear(JSON.parse(stdout).contrast.schemes.vertical[0], 8.069, 0.001);
  });

  it.each([
    [['implicit'], /no propagator "implicit"/],
    [['implicit-fd', '--set', 'angle=66'], /--set angle=66: propagator\.angle: 66 will not do/],
    [['pspi', '--contrast', '2'], /from 0\.05 to 1/],
    [Array(7).fill('pspi'), /at most 6/],
  ])('refuses %j, and writes nothing', async (words, message) => {
    const cwd = newFolder();
    const { status, stderr } = await paraxial(['dispersion', ...words], { cwd });
    expect([status, stderr, readdirSync(cwd)]).toEqual([2, expect.stringMatching(message), []]);
  });
});

describe("Lee and Suh's analysis", async () => {
  const plugin = await catalog.find('propagator', 'implicit-fd');
  const onePercent = (relation) =>
    accurateAngle(relation, { contrast: 1 }, { tolerance: 0.01, scale: 'k', step: 0.1 });

  it.each(Object.entries({ 1: 30.9, 2: 47.6, 3: 58.4, 4: 65.4, 6: 73.7, 8: 78.2, 10: 81 }))(
    'the continued fraction of order %s reaches %f°',
    (order, degrees) => {
      expectNear(onePercent(traitsOf({ plugin, options: { order: Number(order) } })), degrees, 0.1);
    },
  );

  it.each(Object.entries({ 1: 30.9, 2: 43.8, 3: 51.5, 4: 56.7, 8: 67.2, 16: 75 }))(
    'the Taylor series of order %s reaches only %f°',
    (order, degrees) => {
      const dispersion = ({ sine }) => {
        let [sum, term] = [1, 1];
        for (let power = 1; power <= order; power++)
          sum += term *= (sine ** 2 * (power - 1.5)) / power;
        return sum;
      };
      expectNear(onePercent({ dispersion }), degrees, 0.1);
    },
  );

  it("Berkhout's coefficient reaches 52.8°", () => {
    expectNear(
      onePercent(traitsOf({ plugin, options: { coefficients: { alpha1: 0.5, beta1: 0.279 } } })),
      52.8,
      0.1,
    );
  });

  /** With the 15° equation, 1 − kz/k is X²/2 as the grid has it. This is that over the true one. */
  async function ratio(compactness, sampling) {
    const propagator = { plugin, options: { angle: 15, compactness, precision: 'double' } };
    const pair = { propagator, boundary: { plugin: await catalog.find('boundary', 'dirichlet') } };
    const wave = { sine: 1, contrast: 1 };
    const { sampled, continuous } = await measureCosine(pair, traitsOf(propagator), wave, sampling);
    return (1 - sampled) / (1 - continuous);
  }

  it.each([
    [0, 18.1, 0.32],
    [1 / 12, 5.1, 0.088],
    [0.1, 7.3, 0.023],
    [0.1246, 12.7, 0.094],
  ])(
    'a compactness of %f has kx² within a hundredth from %f points, and within %f down to 3',
    async (compactness, from, worst) => {
      const errorAt = async (lateral) =>
        Math.abs((await ratio(compactness, { lateral, march: 1000 })) - 1);
      expect(await errorAt(from + 0.1)).toBeLessThan(0.01);
      expect(await errorAt(from - 0.1)).toBeGreaterThan(0.01);
      const errors = [];
      for (const points of [3, 3.5, 4, 4.4, 5]) errors.push(await errorAt(points));
      expectNear(Math.max(...errors) / worst, 1, 0.03);
    },
  );

  // Here the step turns the phase by half of k·dz, so its own wavelength holds twice as many steps.
  it('the depth step is within 1% from 18.2 points per wavelength', async () => {
    const errorAt = async (points) => 1 - (await ratio(1 / 12, { lateral: 60, march: points / 2 }));
    expect(await errorAt(18.3)).toBeLessThan(0.01);
    expect(await errorAt(17.9)).toBeGreaterThan(0.01);
  });
});
