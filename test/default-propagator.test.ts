import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolders } from './support/files.ts';
import { model, paraxial, plan } from './support/product.ts';

const newFolder = scratchFolders();
const varying = { value: 2000, gradient: { x: 0.5 } };
const line = (speed) => model({ depths: 11, positions: 30, speed });
const cube = (speed) => ({
  ...line(speed),
  axes: [...line(speed).axes, { name: 'y', count: 20, step: 10 }],
});

function write(environment, more) {
  const position = environment.axes.length === 3 ? [100, 100] : 100;
  const starter = { use: 'impulse', position, time: 0.03, wavelet: { ricker: 10 } };
  const path = join(newFolder(), 'pipeline.json');
  writeFileSync(
    path,
    JSON.stringify({
      environment,
      starter,
      imager: 'exploding-reflector',
      output: 'image.npy',
      ...more,
    }),
  );
  return path;
}

it.each([
  ['a layered line', line(2000), {}, 'phase-shift'],
  ['a layered cube', cube(2000), {}, 'phase-shift'],
  ['a line that varies sideways', line(varying), {}, 'implicit-fd'],
  ['a cube that varies sideways', cube(varying), {}, 'pspi'],
  ['a layered line with a PML', line(2000), { boundary: 'pml' }, 'implicit-fd'],
  ['a varying cube with a PML', cube(varying), { boundary: 'pml' }, 'multiway-fd'],
  ['a varying line that is periodic', line(varying), { boundary: 'periodic' }, 'pspi'],
])('with no propagator, %s gets a fitting one', async (_, environment, more, expected) => {
  expect((await plan(write(environment, more))).summary.stages.propagator).toBe(expected);
});

it('says which it took and why, and records it with its options', async () => {
  const { stderr, stdout } = await paraxial(['run', write(line(varying)), '--json']);
  expect(stderr).toMatch(/^propagator +none is named, so it is implicit-fd with angle 80, since /m);
  expect(JSON.parse(stdout).pipeline.propagator).toMatchObject({ use: 'implicit-fd', angle: 80 });
});

it.each([
  [
    { boundary: 'clayton-engquist' },
    /boundary: clayton-engquist does not work in 3-D\. Use the boundary dirichlet, /,
  ],
  [
    { propagator: 'split-step-pade' },
    /split-step-pade does not work in 3-D\. Use the propagator split-step-fourier, /,
  ],
  [
    { propagator: { use: 'fourier-fd', referenceSpeed: 2500 } },
    /line 1: propagator\.referenceSpeed: 2500 m\/s is above/,
  ],
  [{ imager: 'phase-error' }, /takes no environment/],
])('a cube with %j is refused while it is planned', async (more, message) => {
  await expect(plan(write(cube(varying), more))).rejects.toThrow(message);
});

it('options with no name go to the scheme that is taken, in either spelling', async () => {
  const { pipeline } = await plan(write(line(varying)), ['propagator.precision=double']);
  expect(pipeline.stages.propagator.options).toMatchObject({ angle: 80, precision: 'double' });
  const named = await plan(
    write(line(varying), { propagator: { use: 'fourier-fd', coefficients: 'Optimized' } }),
  );
  expect(named.pipeline.stages.propagator.options.coefficients).toBe('optimised');
});

it('a cure names only schemes that suit the cube, or an option that would do', async () => {
  await expect(plan(write(cube(varying), { propagator: 'phase-shift' }))).rejects.toThrow(
    /Use the propagator split-step-fourier, implicit-fd, pspi, /,
  );
  const modelling = {
    starter: { use: 'reflectivity', samples: 50, sampleInterval: 0.004 },
    imager: 'zero-offset-modelling',
    propagator: 'chebyshev-fourier',
  };
  await expect(plan(write(line(varying), modelling))).rejects.toThrow(
    /Set propagator.form to linear/,
  );
});

it.each([
  [{ use: 'implicit-fd', angle: 80, order: 2 }, /from `order`, and not from `angle`/],
  [{ use: 'multiway-fd', coefficients: { b1: 0.25 } }, /b1 has no effect/],
  [{ use: 'fourier-fd', referenceSpeed: 1.5 }, /Check that it is in m\/s/],
])('%j is warned of', async (propagator, warning) => {
  expect((await plan(write(line(varying), { propagator }))).summary.warnings.join()).toMatch(
    warning,
  );
});
