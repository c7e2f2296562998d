import { InputError, shown, type Conformance } from '@paraxial/core';
import { parseYaml, type Installation } from '@paraxial/runtime';
import { conformPlugin } from '@paraxial/testing';
import { aligned, print, printJson } from '../text.ts';

export interface ConformFlags {
  readonly set?: readonly string[];
  readonly with?: readonly string[];
  readonly pipeline?: string;
  readonly json?: boolean;
}

function optionsFrom(settings: readonly string[]): object {
  return Object.fromEntries(
    settings.map((setting) => {
      const place = `--set ${setting}`;
      const [, key, text] =
        /^(?:(?:propagator|boundary|optimizer)\.)?([^=]+)=(.*)$/s.exec(setting) ?? [];
      if (key) return [key.trim(), parseYaml(text, () => place).value];
      const cure = 'Write it like --set angle=65.';
      throw new InputError({ place, problem: 'this is not option=value', cure });
    }),
  );
}

const figure = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(1) : shown(value, 2);

function describe({ checks, failures, nanosecondsPerPoint, timedWith }: Conformance): string {
  const rows = checks.map((check) => [
    check.name.replace(/^adjoint/, 'adjoint error'),
    figure(check.measured),
    figure(check.limit),
    failures.includes(check) ? 'FAILS' : 'passes',
    check.found ?? '',
  ]);
  const pace = nanosecondsPerPoint
    ? [[`ns per point with ${timedWith}`, figure(nanosecondsPerPoint), '', '', 'on one thread']]
    : [];
  return aligned([['check', 'measured', 'limit', '', ''], ...rows, ...pace]);
}

export async function conform(
  plugin: string,
  { set = [], json, ...flags }: ConformFlags,
  installation: Installation,
): Promise<void> {
  const report = await conformPlugin(plugin, { ...flags, options: optionsFrom(set) }, installation);
  const { kind, name, checks, failures } = report;
  if (json) printJson(report);
  else print(describe(report));
  if (failures.length > 0) {
    throw new Error(`The ${kind} ${name} fails ${failures.length} of ${checks.length} checks.`);
  }
  if (!json) print(`\nThe ${kind} ${name} passes all ${checks.length} checks.`);
}
