#!/usr/bin/env node
import { main } from '@paraxial/cli';
import { version } from '../../../package.json';
import { folder, library } from './load.ts';

process.exitCode = await main(process.argv.slice(2), {
  version,
  workerEntry: new URL('worker.js', folder),
  commands: () => library().commands(folder),
});
