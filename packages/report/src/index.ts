export type { Sheet } from './content.ts';
export { reportPage, type Report } from './page.ts';
