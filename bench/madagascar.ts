import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timed } from './programs.ts';

function writeRsf(path: string, header: string, values: Float32Array): void {
  writeFileSync(`${path}@`, values);
  writeFileSync(path, `${header} in="${path}@"\n`);
}

/**
 * Nanoseconds per point of Madagascar's sfzomig3, with one reference speed and its default
 * periodic sides, or NaN unless PARAXIAL_SFZOMIG3 names the program.
 */
export function runZeroOffsetMadagascar(
  folder: string,
  { side, depths, frequencies }: Record<'side' | 'depths' | 'frequencies', number>,
): number {
  const program = process.env.PARAXIAL_SFZOMIG3;
  if (!program) return NaN;
  const plane = `n1=${side} d1=10 o1=0 n2=${side} d2=10 o2=0`;
  const [slowness, data] = [join(folder, 'slowness.rsf'), join(folder, 'data.rsf')];
  writeRsf(
    slowness,
    `${plane} n3=${depths} d3=10 o3=0 data_format="native_float" esize=4`,
    Float32Array.from({ length: side ** 2 * depths }, (_, at) => {
      const [x, y] = [at % side, Math.floor(at / side) % side];
      return 1 / (2000 + (1200 * x + 800 * y) / side);
    }),
  );
  const step = 24 / frequencies;
  writeRsf(
    data,
    `${plane} n3=${frequencies} d3=${step} o3=${step} data_format="native_complex" esize=8`,
    Float32Array.from({ length: 2 * side ** 2 * frequencies }, (_, at) => Math.sin(at * at)),
  );
  const files = [openSync(data, 'r'), openSync(join(folder, 'image.rsf'), 'w')];
  try {
    const { seconds } = timed(program, [`slo=${slowness}`, 'nrmax=1', `datapath=${folder}/`], {
      cwd: folder,
      stdio: [...files, 'pipe'],
      env: { ...process.env, OMP_NUM_THREADS: '1' },
    });
    return (1e9 * seconds) / (side ** 2 * depths * frequencies);
  } finally {
    files.forEach((file) => closeSync(file));
  }
}
