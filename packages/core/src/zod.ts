// The part of zod that option schemas use. Re-exporting all of it would bundle its sixty locales.
export {
  array,
  boolean,
  enum,
  int,
  literal,
  number,
  record,
  strictObject,
  string,
  tuple,
  union,
} from 'zod';
export type { input, output, ZodType } from 'zod';
