import {
  columnValues,
  gridTable,
  InputError,
  type Criterion,
  type BoundedObjective,
  type InversionOptions,
  type PropagatorTraits,
  type Table,
  type TableDescription,
} from '@paraxial/core';
import { lastValueFrom } from 'rxjs';
import { RunFailure } from '../failure.ts';
import type { Job, UnitHooks } from '../job/job.ts';
import type { DesignStages } from '../job/stages.ts';
import type { Wiring } from '../job/wiring.ts';

/** What a design found, as `run.json` holds it. */
export interface DesignRecord {
  /** How the scheme did at the start, and does now. */
  readonly start: string;
  readonly designed: string;
  readonly coefficients: Readonly<Record<string, number>>;
  /** Those that ended on a bound. */
  readonly bounded: readonly string[];
  readonly evaluations: number;
}

/** The optimizer's options that only an inversion reads. */
const inversionOnly = ['unknowns', 'cost', 'normalised', 'scan', 'continuation'] as const;

function refuseInversionOptions({ options, path }: DesignStages['optimizer']): void {
  const given = inversionOnly.filter((name) => (options as InversionOptions)[name] !== undefined);
  if (given.length === 0) return;
  throw new InputError({
    problem: `a design takes no ${given.join(' or ')}, which only an inversion reads`,
    cure: `Leave out ${given.join(' and ')}. A design changes the propagator's coefficients, and its imager sets the cost.`,
    option: [...path, given[0]],
  });
}

/** Lowers an imager's criterion by changing a propagator's coefficients. It is one unit of work. */
export async function createDesignJob(stages: DesignStages, wiring: Wiring): Promise<Job> {
  refuseInversionOptions(stages.optimizer);
  const { plugin } = stages.propagator;
  const options = stages.propagator.options as object;
  const coefficients = plugin.coefficients!(options);
  const labels = coefficients.map(({ name }) => name);
  const named = (values: ArrayLike<number>): Record<string, number> =>
    Object.fromEntries(labels.map((name, at) => [name, values[at]]));
  const traitsWith = (values: ArrayLike<number>): PropagatorTraits =>
    plugin.traits({ ...options, coefficients: named(values) });
  const [start, lower, upper] = (['value', 'lower', 'upper'] as const).map((key) =>
    Float64Array.from(coefficients, (coefficient) => coefficient[key]),
  );

  const first = traitsWith(start);
  wiring.offer({ scheme: { name: plugin.name, traits: first } });
  const criterion = (await wiring.create(stages.imager)) as Criterion;
  const optimizer = await wiring.create(stages.optimizer);
  const atStart = criterion.judge(first);
  const lacking = stages.optimizer.plugin.wants.find(
    (part) => part !== 'bounds' && !(part in atStart),
  );
  if (lacking) {
    throw new InputError({
      problem: `${stages.optimizer.plugin.name} needs the ${lacking} of an objective, and this one has none`,
      cure: `Use an optimizer that needs only values${lacking === 'residuals' ? ', or an objective that is a sum of squares' : ' or residuals'}.`,
      option: stages.optimizer.path,
    });
  }

  // Any other point will do, so long as no symmetry gives it the start's value.
  const elsewhere = start.map((value, at) => 0.9 * value + 0.063 * upper[at] + 0.037 * lower[at]);
  if (criterion.judge(traitsWith(elsewhere)).value === atStart.value) {
    throw new InputError({
      problem: `what ${stages.imager.plugin.name} judges does not depend on ${labels.join(', ')}`,
      cure: "Check the propagator's options. For coefficients that act only in 3-D, give imager.aspect.",
      option: stages.propagator.path,
    });
  }

  const result: TableDescription = {
    name: 'coefficients',
    title: `Coefficients of ${plugin.name}`,
    axes: [{ name: 'coefficient', count: labels.length, step: 1, origin: 0, unit: '', labels }],
    columns: [{ name: 'value', unit: '' }],
  };
  let evaluations = 0;

  async function compute(_unit: unknown, { afterStep }: UnitHooks = {}): Promise<Table> {
    const objective: BoundedObjective = {
      names: labels,
      start,
      lower,
      upper,
      async evaluate(values) {
        evaluations++;
        await afterStep?.(0);
        const found = criterion.judge(traitsWith(values));
        return Number.isNaN(found.value) ? { ...found, value: Infinity } : found;
      },
    };
    const { parameters } = await lastValueFrom(optimizer.minimise(objective));
    // The search sees fewer waves than the verdict does, and must not end worse for that.
    const [before, after] = [start, parameters].map(
      (values) => criterion.verdict(traitsWith(values)).value,
    );
    if (!(after <= before)) return gridTable(result, [start]);
    const designed = { ...options, coefficients: named(parameters) };
    const refusal = plugin.options.safeParse(designed).error;
    // The scheme may list the same set in an order of its own.
    const listed = plugin.coefficients!(designed).map(({ value }) => value);
    if (!refusal) return gridTable(result, [Float64Array.from(listed)]);
    throw new RunFailure(
      `The design ended on coefficients that ${plugin.name} refuses (${refusal.issues[0].message}). ` +
        'Try a narrower aim, or another optimizer.',
    );
  }

  return {
    units: [{ index: 0, frequencies: [] }],
    imager: {
      results: [result, ...criterion.results],
      merge: 'sum',
      finish: ([found]) => [found, ...criterion.compare(first, traitsWith(columnValues(found)))],
    },
    compute,
    outline(refinement) {
      if (refinement === 1)
        return { facts: { coefficients: named(start) }, warnings: [], unitBytes: 0 };
      throw new InputError({
        place: '--check',
        problem: 'a design has no grid to make finer',
        cure: 'Leave out --check, which serves the ocean.',
      });
    },
    conclude([found]) {
      const values = columnValues(found);
      const design = {
        start: criterion.verdict(first).text,
        designed: criterion.verdict(traitsWith(values)).text,
        coefficients: named(values),
        bounded: labels.filter((_, at) =>
          [lower[at], upper[at]].some(
            (bound) => Math.abs(values[at] - bound) < 1e-5 * Math.abs(start[at] - bound),
          ),
        ),
        evaluations,
      };
      return { design };
    },
  };
}
