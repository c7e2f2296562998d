import { execFileSync } from 'node:child_process';

/** Runs a script with Debian's python3-segyio and python3-numpy, and returns its `result`. */
export function python(script: string, path: string) {
  const program = `import json, sys, numpy, segyio, segyio.su\npath = sys.argv[1]\n${script}\nprint(json.dumps(result))`;
  return JSON.parse(
    execFileSync('/usr/bin/python3', ['-c', program, path], {
      encoding: 'utf8',
      maxBuffer: 1 << 24,
    }),
  );
}
