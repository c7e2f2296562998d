import { join } from 'node:path';
import { build } from 'esbuild';

/** Makes the script and the style that every report page holds. Gives the paths of all that was bundled. */
export async function writeReportAssets(folder) {
  const { metafile } = await build({
    entryPoints: ['main.ts', 'style.css'].map((name) => ({
      in: join('packages/report/browser', name),
      out: 'report',
    })),
    outdir: folder,
    bundle: true,
    format: 'iife',
    target: 'es2023',
    minify: true,
    metafile: true,
    logLevel: 'warning',
  });
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs));
  return bundled.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path);
}
