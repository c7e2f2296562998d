export { builtIns } from './built-ins.ts';
