import { readFileSync } from 'node:fs';
import { compute } from './product.ts';

/** The numbers of a CSV file, row by row. */
export function rowsOf(path) {
  const lines = readFileSync(path, 'utf8').trim().split('\n');
  return lines.slice(1).map((line) => line.split(',').map(Number));
}

export const sand = { speed: 1700, density: 1.5, attenuation: 0.5 };

/** The clay and the half-space south of Elba, from Karasmani (2010). */
export const elbaSeabed = {
  bathymetry: 113.1,
  layers: [{ thickness: 7.5, speed: { top: 1470, bottom: 1485 }, density: 1.5, attenuation: 0.03 }],
  halfspace: { speed: 1530, density: 1.8, attenuation: 0.15 },
};

/** Complex pressure as [re, im] for each range and depth, in water of 1500 m/s unless `sea` says otherwise. */
export async function pressureIn(
  folder,
  sea,
  { source, frequency, range, depth, starter = 'self-starter', ...stages },
) {
  const { values, imaginary, summary } = await compute(folder, {
    environment: { use: 'ocean', water: { speed: 1500 }, ...sea },
    starter: { use: starter, depth: source, frequency },
    propagator: 'split-step-pade',
    imager: { use: 'receivers', range, depth },
    output: 'pressure.csv',
    ...stages,
  });
  return Object.assign(
    Array.from(values, (real, at) => [real, imaginary[at]]),
    { summary },
  );
}

export const lossOf = ([real, imaginary]) => -10 * Math.log10(real ** 2 + imaginary ** 2);

/** The L2 norm of the difference, over that of `expected`. It sees phase as well as level. */
export function relativeError(found, expected) {
  let [gap, size] = [0, 0];
  expected.forEach(([real, imaginary], at) => {
    gap += (found[at][0] - real) ** 2 + (found[at][1] - imaginary) ** 2;
    size += real ** 2 + imaginary ** 2;
  });
  return Math.sqrt(gap / size);
}

/** The mean and the 95th percentile of the differences between two lists of levels. */
export function levelError(found, expected) {
  const gaps = expected.map((level, at) => Math.abs(found[at] - level)).sort((a, b) => a - b);
  return {
    mean: gaps.reduce((sum, gap) => sum + gap) / gaps.length,
    percentile95: gaps[Math.ceil(0.95 * gaps.length) - 1],
  };
}

export function series(from, to, step) {
  return Array.from({ length: Math.round((to - from) / step) + 1 }, (_, at) => from + at * step);
}
