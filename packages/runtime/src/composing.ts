// What the commands that compose pipelines need, and a plain run does not load.
export { Staging } from './output/staging.ts';
export { editorSchema, type SchemaRequest } from './pipeline/editor-schema.ts';
export { withSettings } from './pipeline/settings.ts';
export { gapMark, gapsIn } from './pipeline/unfinished.ts';
export { checkSweep, type CheckedSweep } from './sweep/check.ts';
export { runMembers } from './sweep/run.ts';
export { pooledWarnings } from './sweep/warnings.ts';
