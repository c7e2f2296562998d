export { builtIns } from './built-ins.ts';
export { preferences } from './preferences.ts';
