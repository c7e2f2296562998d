import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: { alias: { 'paraxial/plugin': source('packages/distribution/src/plugin.ts') } },
  test: {
    // Sharing modules between test files saves importing Arrow and RxJS once for each file.
    pool: 'threads',
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    include: ['{packages,plugins,test}/**/*.test.ts'],
  },
});
