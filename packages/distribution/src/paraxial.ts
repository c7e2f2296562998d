#!/usr/bin/env node
import { main } from '@paraxial/cli';
import { version } from '../../../package.json';
import { builtIns } from './built-ins.ts';

// This module runs as dist/paraxial.js, and the build puts these files beside it.
process.exitCode = await main(process.argv.slice(2), {
  version,
  builtIns,
  importers: () => import('@paraxial/importers'),
  workerEntry: new URL('worker.js', import.meta.url),
  assets: { font: new URL('assets/DejaVuSans.ttf', import.meta.url) },
});
