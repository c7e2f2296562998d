import { fileURLToPath } from 'node:url';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

function project(test: TestProjectInlineConfiguration['test']): TestProjectInlineConfiguration {
  return { extends: true, test };
}

/** In a fresh clone vitest starts the largest files first. These are small, and would be left running alone. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number =>
      Number(/\/(conformance|examples|zhang-impulse|docs|marmousi|azimuthal)\.test/.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

// nx forces colour on its tasks, and the commands that tests start must not inherit that.
delete process.env.FORCE_COLOR;

const globalSetup = 'tools/test-setup.js';
const installTimeout = 600_000;

export default defineConfig({
  resolve: { alias: { 'paraxial/plugin': source('packages/distribution/src/plugin.ts') } },
  test: {
    // Sharing modules between test files saves importing Arrow and RxJS once for each file.
    pool: 'threads',
    isolate: false,
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    sequence: { sequencer: LongestFirst },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The linter finds a test with no assertion; this finds one that never reaches its assertions.
    expect: { requireAssertions: true },
    projects: [
      project({ name: 'packages', include: ['{packages,plugins}/**/*.test.ts'] }),
      project({
        name: 'product',
        include: ['test/**/*.test.ts'],
        exclude: ['test/{reference,install,slurm}/**'],
        globalSetup,
      }),
      project({ name: 'reference', include: ['test/reference/**/*.test.ts'], globalSetup }),
      project({
        name: 'slurm',
        include: ['test/slurm/**/*.test.ts'],
        globalSetup,
        maxConcurrency: 8,
      }),
      project({
        name: 'install',
        include: ['test/install/**/*.test.ts'],
        testTimeout: installTimeout,
        hookTimeout: installTimeout,
      }),
    ],
  },
});
