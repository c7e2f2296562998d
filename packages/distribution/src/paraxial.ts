#!/usr/bin/env node
import { main } from '@paraxial/cli';
import { version } from '../../../package.json';
import { home, library } from './load.ts';

process.exitCode = await main(process.argv.slice(2), {
  version,
  workerEntry: new URL('worker.js', home.folder),
  commands: () => library().commands(home),
});
