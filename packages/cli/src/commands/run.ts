import { lastCoordinate, shown } from '@paraxial/core';
import {
  estimateTime,
  planRun,
  runPipeline,
  type CheckRecord,
  type DesignRecord,
  type Installation,
  type InversionRecord,
  type PlanSummary,
  type RunContext,
  type RunRecord,
  type RunRequest,
  type SlurmOptions,
  type TimeEstimate,
} from '@paraxial/runtime';
import { ProgressBar } from '../progress.ts';
import { aligned, duration, print, printJson, tell } from '../text.ts';

function describeMesh(mesh: NonNullable<PlanSummary['mesh']>): string {
  const lengths = new Set([mesh.shortestStep, mesh.longestStep].map((step) => shown(step, 3)));
  return (
    `depth: ${mesh.depthNodes} nodes, ${shown(mesh.depthStep, 3)} m apart to ${shown(mesh.floorDepth, 4)} m; ` +
    (mesh.across
      ? `across: ${mesh.across.nodes} nodes, ${shown(mesh.across.step, 3)} ${mesh.across.unit} apart; `
      : '') +
    `range: ${mesh.rangeSteps} steps of ${[...lengths].join(' to ')} m` +
    (mesh.terms === undefined || mesh.terms === 1 ? '' : `, with up to ${mesh.terms} terms`)
  );
}

function describeCheck({ differences }: CheckRecord): string[] {
  return differences.map((difference) => {
    const change =
      'relative' in difference
        ? `${shown(100 * difference.relative, 2)}% (L2 norm)`
        : `${shown(difference.meanDecibels, 2)} dB (mean), ${shown(difference.percentile95Decibels, 2)} dB (95th percentile)`;
    return `check: on a grid twice as fine, ${difference.result} moves by ${change}`;
  });
}

function describeDesign({ start, designed, coefficients, bounded }: DesignRecord): string {
  const values = Object.entries(coefficients).map(([name, value]) => [
    name,
    `${shown(value, 10)}${bounded.includes(name) ? ', which is on its bound' : ''}`,
  ]);
  return aligned([['at the start', start], ['as designed', designed], ...values]);
}

function describeInversion({ estimate, std, cost, misfit, evaluations }: InversionRecord): string {
  return aligned([
    ...Object.entries(estimate).map(([name, value]) => [
      name,
      `${shown(value, 7)}${std ? ` ± ${shown(std[name], 2)}` : ''}`,
    ]),
    ['fit', `${cost.name} is ${shown(cost.value, 3)}, a misfit of ${shown(100 * misfit, 2)}%`],
    ['work', `${Math.ceil(evaluations)} evaluations of the whole band`],
  ]);
}

function describeSearch({
  unknowns,
  cost,
  scan,
  bands,
}: NonNullable<PlanSummary['inversion']>): string {
  const growth = bands.length > 1 ? `; the lowest ${bands.join(', then ')} frequencies` : '';
  return `unknowns: ${unknowns.length}; ${cost}; ${scan > 0 ? `a scan of ${scan} points` : 'no scan'}${growth}`;
}

function describeSpan({ count, lowest, highest }: NonNullable<PlanSummary['frequencies']>): string {
  return `${count}, at ${[...new Set([lowest, highest])].map((end) => shown(end, 4)).join(' to ')}`;
}

function inBinaryUnits(bytes: number): string {
  return bytes < 10 * 2 ** 30
    ? `${Math.ceil(bytes / 2 ** 20)} MiB`
    : `${shown(bytes / 2 ** 30, 3)} GiB`;
}

function describeDisk({ outputs, scratch, checkpoints }: PlanSummary['diskBytes']): string {
  return [
    `about ${inBinaryUnits(outputs)} of outputs`,
    ...(scratch > 0 ? [`${inBinaryUnits(scratch)} of scratch files`] : []),
    `up to ${inBinaryUnits(checkpoints)} of checkpoints`,
  ].join(', ');
}

function describeTime({ total, rough }: TimeEstimate): string {
  if (!rough) return `about ${duration(total)} on this machine`;
  return `very roughly ${duration(total)} on this machine, since the search decides when it ends`;
}

export function describePlan(plan: PlanSummary, time?: TimeEstimate): string {
  const { frequencies, rayParameters, shots, window, speeds, coefficients = {} } = plan;
  const stages = ['stages', Object.values(plan.stages).join(' → ')];
  if (!speeds) return aligned([stages, ['designing', Object.keys(coefficients).join(', ')]]);
  const axes = plan.grid?.map(
    (axis) =>
      `${axis.name}: ${axis.count} × ${shown(axis.step)} ${axis.unit}, ` +
      `${shown(axis.origin)} to ${shown(lastCoordinate(axis))} ${axis.unit}`,
  );
  const sides = Object.entries(plan.boundaries!).map(
    ([side, { use, cells }]) => `${side}: ${use}${cells > 0 ? `, ${cells} added cells` : ''}`,
  );
  const period = plan.period ? `; period ${shown(plan.period, 4)} s` : '';
  const marched = window ? `; each is marched over ${window.join(' × ')} positions` : '';
  return aligned([
    stages,
    ...(plan.choice ? [['propagator', `none is named, so it is ${plan.choice}`]] : []),
    ['grid', axes?.join('; ') ?? describeMesh(plan.mesh!)],
    ['boundaries', sides.join('; ')],
    ['speeds', `${shown(speeds.slowest, 4)} to ${shown(speeds.fastest, 4)} m/s`],
    ...(shots ? [['shots', `${shots.count}, with ${shots.traces} traces${marched}`]] : []),
    ...(frequencies ? [['frequencies', `${describeSpan(frequencies)} Hz${period}`]] : []),
    ...(plan.bearings ? [['bearings', `${describeSpan(plan.bearings)} deg`]] : []),
    ...(rayParameters ? [['plane waves', `${describeSpan(rayParameters)} s/m`]] : []),
    [
      'sampling',
      `at least ${shown(plan.pointsPerWavelength!, 2)} points per wavelength across the march`,
    ],
    ...(plan.inversion ? [['inversion', describeSearch(plan.inversion)]] : []),
    ['work', `units: ${plan.units}, workers: ${plan.workers}`],
    ['memory', `about ${inBinaryUnits(plan.memoryBytes)}`],
    ['disk', describeDisk(plan.diskBytes)],
    ...(time ? [['time', describeTime(time)]] : []),
  ]);
}

export async function validate(
  request: RunRequest,
  json: boolean,
  installation: Installation,
): Promise<void> {
  const plan = await planRun(request, installation);
  const { summary } = plan;
  const seconds = await estimateTime(plan, process.uptime());
  if (json) return printJson({ ...summary, seconds });
  print(describePlan(summary, seconds));
  for (const path of summary.outputs) print(`would write  ${path}`);
  for (const warning of summary.warnings) print(`warning: ${warning}`);
}

/** Call it only once the job is planned: planning does not yield, and has nothing to tidy, so there a signal just kills. */
export function interruptOnSignals(interruption: AbortController): void {
  const interrupt = (): void =>
    interruption.abort(
      new Error(
        'Interrupted. No output was changed, and the same command goes on from any checkpoint.',
      ),
    );
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, interrupt);
}

export interface Running extends Pick<RunContext, 'installation' | 'threads'> {
  /** Only with `--executor slurm`. */
  readonly slurm?: SlurmOptions & { readonly detach?: boolean };
}

export async function run(
  request: RunRequest,
  json: boolean,
  { slurm, ...running }: Running,
): Promise<void> {
  const bar = new ProgressBar(process.stderr);
  const interruption = new AbortController();
  const told = new Set<string>();
  const warn = (warning: string): void => {
    if (told.has(warning)) return;
    told.add(warning);
    bar.clear();
    tell(`warning: ${warning}`);
  };
  const context: RunContext = {
    ...running,
    signal: interruption.signal,
    onPlan(summary) {
      interruptOnSignals(interruption);
      tell(describePlan(summary));
      summary.warnings.forEach(warn);
    },
    onWarning: warn,
    onProgress: (share) => bar.show(share),
  };
  const cluster = slurm && (await import('./slurm.ts'));
  const record = await (
    cluster?.runOnSlurm(request, slurm!, context) ?? runPipeline(request, context)
  ).finally(() => bar.clear());
  if ('state' in record) return cluster!.printStatus(record, json);
  record.warnings.forEach(warn);
  if (!slurm && record.unitsRestored > 0)
    tell(`resumed: ${record.unitsRestored} units came from checkpoints`);
  if (json) printJson(record);
  else report(record);
  if (record.interrupted) throw new Error('Interrupted. The best so far was written.');
}

function report({ check, design, fit, inversion, timings, outputs }: RunRecord): void {
  if (check) describeCheck(check).forEach((line) => tell(line));
  if (design) tell(describeDesign(design));
  if (inversion) tell(describeInversion(inversion));
  if (fit) {
    const { residuals } = fit;
    tell(
      `fit: after ${residuals.length - 1} iterations, the residual's norm is ${shown(100 * residuals.at(-1)!, 3)}% of the traces'`,
    );
  }
  tell(`done in ${duration(timings.total)}`);
  for (const path of outputs) print(path);
}
