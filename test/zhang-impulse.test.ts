import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readNpy, scratchFolders } from './support/files.ts';
import { paraxial, root } from './support/product.ts';

const newFolder = scratchFolders();
const [trueRadius, cell, centre] = [(4500 * 0.5) / 2, 10, 128];
const steps = (count, step) => Array.from({ length: count }, (_, index) => index * step);

/** The image at a place given in cells along (z, y, x), by linear interpolation. */
function valueAt({ shape, values }, place, axis = 0, offset = 0) {
  if (axis === 3) return values[offset];
  const node = Math.floor(place[axis]);
  const [near, far] = [node, node + 1].map((at) =>
    valueAt({ shape, values }, place, axis + 1, offset * shape[axis] + at),
  );
  return near + (place[axis] - node) * (far - near);
}

/** A point source differentiates the wavelet, which puts its centre midway from trough to crest. */
function radiusAlong(image, ...degrees) {
  const [dip, azimuth] = degrees.map((angle) => (angle * Math.PI) / 180);
  const radii = steps(750, 1).map((metres) => 500 + metres);
  const profile = radii.map((radius) => {
    const [down, out] = [Math.cos(dip), Math.sin(dip)].map((share) => (share * radius) / cell);
    return valueAt(image, [
      down,
      centre + out * Math.sin(azimuth),
      centre + out * Math.cos(azimuth),
    ]);
  });
  const [trough, crest] = [Math.min, Math.max].map((pick) => profile.indexOf(pick(...profile)));
  return (radii[trough] + radii[crest]) / 2;
}

/** The radius's relative error, for every 5° of dip up to 55° and of azimuth. */
async function radiusErrors(...flags) {
  const folder = newFolder();
  const example = join(root, 'pipelines/chebyshev-impulse/pipeline.yaml');
  const { status, stdout, stderr } = await paraxial(['run', example, '--out', folder, ...flags]);
  expect(stderr).not.toMatch(/warning|error/);
  expect(status).toBe(0);
  expect(stdout).toMatch(/\.png$/m);
  const image = readNpy(join(folder, 'image.npy'));
  expect(image.shape).toEqual([128, 256, 256]);
  return steps(12, 5).map((dip) =>
    steps(72, 5).map((azimuth) => Math.abs(radiusAlong(image, dip, azimuth) / trueRadius - 1)),
  );
}

it('the Chebyshev wavefront is within 2% of the true radius up to 55°, at every azimuth', async () => {
  expect(Math.max(...(await radiusErrors()).flat())).toBeLessThan(0.02);
});

it("the second-order screen's is right straight down, and over 2% out from 30° on", async () => {
  const errors = await radiusErrors('--set', 'propagator.use=generalized-screen');
  expect(Math.max(...errors[0])).toBeLessThan(0.005);
  expect(Math.min(...errors.slice(6).flat())).toBeGreaterThan(0.02);
});
