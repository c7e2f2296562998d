import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { follow } from '../manual/follow.ts';
import { misfit, scratchFolders } from '../support/files.ts';
import { python } from '../support/python.ts';
import { referencePath } from './data.ts';

const folder = scratchFolders()();

// Gazdag's integral through the Dix layers, with no march, at every 25th level. segyio reads both files.
const independent = `
np = numpy
def read(name):
    with segyio.open(path + '/' + name, ignore_geometry=True) as file:
        return file.trace.raw[:].astype(float), segyio.tools.dt(file)
(stack, _), (image, interval) = read('31_81_PR.SGY'), read('image.sgy')
times, rms = np.array([0, 0.2, 1, 2, 3]), np.array([0, 2100, 2700, 3200, 3700])
squares = np.diff(rms**2 * times) / np.diff(times)
hertz = np.fft.rfftfreq(2048, 0.004)
gain = np.sin(np.pi / 2 * np.interp(hertz, [4, 8, 45, 60], [0, 1, 1, 0]))**2
spectra = (np.fft.rfft(stack, 2048) * gain)[:, gain > 0] / 1024
omega, k = 2 * np.pi * hertz[gain > 0], 2 * np.pi * np.fft.fftfreq(1024, 33.5)[:, None]
waves = np.fft.fft(spectra, 1024, axis=0)
rates = [np.sqrt(omega**2 - k**2 * square / 4 + 0j) for square in squares]
levels, inside = range(100, 751, 25), slice(100, 434)
def migrated(time):
    phase = sum(rate * span for rate, span in zip(rates, np.diff(np.minimum(times, time))))
    return np.fft.ifft((waves * np.exp(1j * phase)).sum(axis=1)).real[inside]
result = {
    'sampling': [*image.shape, interval],
    'found': [value for level in levels for value in image[inside, level]],
    'expected': [value for level in levels for value in migrated(0.004 * level)],
    'stack': [value for level in levels for value in (spectra[inside] @ np.exp(0.004j * level * omega)).real],
}
`;

it("the manual's time migration of the USGS line agrees with one made in NumPy", async () => {
  symlinkSync(referencePath('files/segy/usgs/31_81_PR.SGY'), join(folder, '31_81_PR.SGY'));
  await follow('docs/time-migration.md', folder);

  const { sampling, found, expected, stack } = python(independent, folder);
  expect(sampling).toEqual([534, 751, 4000]);
  expect(misfit(found, expected)).toBeLessThan(0.02);
  // The layers are nearly flat, but a run that moved nothing would still fail.
  expect(misfit(stack, expected)).toBeGreaterThan(0.2);
});
