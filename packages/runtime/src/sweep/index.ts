export { checkSweep } from './check.ts';
export { runMembers } from './run.ts';
