import { library } from './load.ts';

await library().serve();
