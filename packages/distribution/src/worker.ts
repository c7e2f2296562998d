import { parentPort, workerData } from 'node:worker_threads';
import { serveUnits } from '@paraxial/runtime/worker';
import { builtIns } from './built-ins.ts';

serveUnits(parentPort!, workerData as Int32Array, builtIns);
