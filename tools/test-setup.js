// Tests that start dist/paraxial.js must not meet a stale one, however vitest was started.
import { execFileSync } from 'node:child_process';
import { commands } from './commands.js';
import { root } from './programs.js';

function build() {
  execFileSync(process.execPath, commands.build, { cwd: root, stdio: ['ignore', 2, 2] });
}

export function setup(project) {
  // Under nx, the build is a task that has just run.
  if (!process.env.NX_TASK_TARGET_TARGET) build();
  project.onTestsRerun(build);
}
