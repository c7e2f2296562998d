import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspectFile } from '@paraxial/formats';
import { describe, expect, it } from 'vitest';
import { misfit, scratchFolders } from '../support/files.ts';
import { paraxial, plan } from '../support/product.ts';
import { python } from '../support/python.ts';
import { referencePath } from './data.ts';

const newFolder = scratchFolders();
const pathOf = (name: string) => referencePath('files', 'segy', 'segyio', name);

/** Opens a structured cube, and fails on anything else. */
const readCube = (path: string, endian = path.includes('lsb') ? 'little' : 'big') =>
  python(
    `f = (segyio.su.open if path.endswith('.su') else segyio.open)(path, endian='${endian}')
words = lambda byte: f.attributes(byte)[:].tolist()
result = dict(inlines=f.ilines.tolist(), crosslines=f.xlines.tolist(), samples=f.samples.tolist(),
    east=words(73), north=words(77), scalar=f.header[0][71], values=f.trace.raw[:].tolist())`,
    path,
  );

const runOf = (numbers: number[]) => ({
  first: numbers[0],
  last: numbers.at(-1),
  count: numbers.length,
});

describe('public cubes', () => {
  it.each(['f3.sgy', 'f3-lsb.sgy', 'right-small.sgy', 'small.sgy', 'small.su', 'small-lsb.su'])(
    '%s has the lines that segyio finds',
    (name) => {
      const { inlines, crosslines } = readCube(pathOf(name));
      expect(inspectFile(pathOf(name))).toMatchObject({
        geometry: 'cube',
        inlines: runOf(inlines),
        crosslines: runOf(crosslines),
        missingTraces: 0,
        repeatedTraces: 0,
        warnings: [],
      });
    },
  );

  it.each([
    ['f3.sgy', 25],
    ['right-small.sgy', 1],
  ])('%s has the bearing of its first inline, with or without its numbers', (name, step) => {
    const degrees = python(
      `f = segyio.open(path)
east, north = (numpy.diff(f.attributes(byte)[:][[0, len(f.xlines) - 1]])[0] for byte in (181, 185))
result = float(numpy.degrees(numpy.arctan2(east, north)))`,
      pathOf(name),
    );
    for (const lineNumbers of [undefined, 'none']) {
      const { bearing, spacing } = inspectFile(pathOf(name), { lineNumbers });
      // The decimetres of the line's two ends are worth 0.013° over 425 m.
      expect(Math.abs(bearing - degrees)).toBeLessThan(0.015);
      expect(spacing).toEqual({ x: step, y: step });
    }
  });

  it('rotated-small-rev2.sgy is placed by the exact coordinates of its extra headers', () => {
    // Eastings fall from 2100 m along an inline, and the inlines go north.
    expect(inspectFile(pathOf('rotated-small-rev2.sgy'))).toMatchObject({
      inlines: { first: 1, last: 5, changeAlong: 'y' },
      crosslines: { first: 20, last: 24, changeAlong: 'x' },
      spacing: { x: 21, y: 21 },
      corner: { east: 2016, north: 0 },
    });
  });
});

function pipelineFor(name: string, starter = {}) {
  const path = join(newFolder(), 'pipeline.json');
  const pipeline = {
    // A depth step of 4 m is then the sample interval, 4 ms, in two-way time.
    environment: { use: 'layered-model', axes: [{ name: 'z', count: 76, step: 4 }], speed: 2000 },
    starter: { use: 'zero-offset-section', file: pathOf(name), ...starter },
    propagator: 'phase-shift',
    boundary: 'periodic',
    imager: 'exploding-reflector',
    output: ['image.sgy', 'image.su'],
  };
  writeFileSync(path, JSON.stringify(pipeline));
  return path;
}

it('a cube with no coordinates needs a spacing, and one of gathers a stack', async () => {
  await expect(plan(pipelineFor('small.sgy'))).rejects.toThrow(/starter\.spacing to \{ x, y \}/);
  await expect(plan(pipelineFor('small-ps.sgy', { spacing: 25 }))).rejects.toThrow(
    /traces 1 and 2: both lie.*24 traces have 12 positions/,
  );
});

/** Phase shift in NumPy, with periodic sides and the pipeline's period and band. */
const migrateInNumpy = `cube = segyio.tools.cube(path).astype(float)
spectra = numpy.fft.rfft(numpy.pad(cube, [(0, 0), (0, 0), (1, 0)]), 256)
hertz = numpy.fft.rfftfreq(256, 0.004)
band = (hertz >= 4) & (hertz <= 70)
ky, kx = (2 * numpy.pi * numpy.fft.fftfreq(count, 25) for count in cube.shape[:2])
square = (2 * numpy.pi * hertz[band] / 1000) ** 2 - ky[:, None, None] ** 2 - kx[:, None] ** 2
waves = numpy.fft.fft2(spectra[..., band], axes=(0, 1))
levels = [(waves * numpy.exp(4j * level * numpy.sqrt(square + 0j))).sum(2) for level in range(76)]
result = (numpy.fft.ifft2(levels).real / 128).transpose(1, 2, 0).ravel().tolist()`;

it('the F3 crop migrates as in NumPy, into cubes that segyio opens on the same bins', async () => {
  const pipeline = pipelineFor('f3.sgy', { band: [4, 70], period: 1.024 });
  const expected = python(migrateInNumpy, pathOf('f3.sgy'));
  const folder = join(pipeline, '..');
  expect(await paraxial(['run', pipeline], { cwd: folder })).toMatchObject({ status: 0 });
  const given = readCube(pathOf('f3.sgy'));
  for (const image of [
    readCube(join(folder, 'image.sgy')),
    readCube(join(folder, 'image.su'), 'little'),
  ]) {
    expect(image).toMatchObject({ inlines: given.inlines, crosslines: given.crosslines });
    expect(image.samples).toEqual([0, ...given.samples]);
    const errors = given.east.map((east, trace) =>
      Math.hypot(
        image.east[trace] / -image.scalar - east / 10,
        image.north[trace] / -image.scalar - given.north[trace] / 10,
      ),
    );
    expect(Math.max(...errors)).toBeLessThan(0.3);
    expect(misfit(image.values.flat(), expected)).toBeLessThan(1e-4);
  }
});
