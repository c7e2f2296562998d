export * from './gridded-medium.ts';
