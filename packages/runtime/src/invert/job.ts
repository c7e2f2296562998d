import {
  columnValues,
  InputError,
  type InversionOptions,
  type Observations,
  type Table,
} from '@paraxial/core';
import { guidedJob, siteOf, type GuidedSetting } from '../guided/job.ts';
import type { Job, Sweep } from '../job/job.ts';
import type { Stage, StageSet } from '../job/stages.ts';
import type { Wiring } from '../job/wiring.ts';
import { informativeCount, type Cost } from './costs.ts';
import { SeaObjective } from './objective.ts';
import { describeResults, resultTables } from './results.ts';
import { Search, strategyFor } from './search.ts';
import { extremesOf, requireValidBounds, seaMaker } from './seas.ts';
import { trailBytes, trialUnits } from './trials.ts';
import { uncertaintyOf } from './uncertainty.ts';
import { filledIn, findUnknowns } from './unknowns.ts';
import { doubtsAbout, recordOf, type Outcome } from './verdict.ts';

/** What trials leave until it is collected: each makes its stages and its kernels anew. */
const trialBytes = 20e6;

/** About what the descents take, in evaluations of the whole band, for the report of progress. */
const descentsPerUnknown = 40;

function chooseCost(
  { cost, normalised = true }: InversionOptions,
  { hasPhase }: Observations,
): Cost {
  const name = cost ?? (hasPhase ? 'full-projection' : 'amplitude-projection');
  const phased = name === 'full-projection' || (name === 'least-squares' && hasPhase);
  if (hasPhase || !phased) return { name, normalised, phased };
  throw new InputError({
    problem: 'full-projection compares phases, and the observations hold amplitudes alone',
    cure: 'Use amplitude-projection, normalised-l1 or least-squares.',
    option: ['optimizer', 'cost'],
  });
}

function requireObserved({ imager }: GuidedSetting): Observations {
  if (imager.observed) return imager.observed;
  throw new InputError({
    problem: 'an optimizer needs an objective, and there are no observations to fit',
    cure: 'Write "imager: { use: receivers, observed: FILE }", or remove the optimizer.',
    option: ['imager'],
  });
}

/** Seeks the values of some of the environment's numbers at which the field fits the observed one. */
export async function createInversionJob(
  setting: GuidedSetting,
  stages: StageSet & { optimizer: Stage<'optimizer'> },
  wiring: Wiring,
  isPlanning: boolean,
): Promise<Job> {
  const options = stages.optimizer.options as InversionOptions;
  const observed = requireObserved(setting);
  const unknowns = findUnknowns(options, stages.environment);
  const problem = { unknowns, observed, cost: chooseCost(options, observed) };
  const informative = observed.heard.reduce(
    (sum, { places }) => sum + informativeCount(problem.cost, places.length),
    0,
  );
  if (informative === 0) {
    throw new InputError({
      problem: `${problem.cost.name} compares patterns over an array, and there is one hydrophone`,
      cure: "Use least-squares, which needs the source's level.",
      option: ['optimizer', 'cost'],
    });
  }
  const seaAt = seaMaker(stages, { sides: setting.sides, site: siteOf(stages) }, unknowns);
  if (isPlanning) await requireValidBounds(seaAt, unknowns, stages);
  const job = guidedJob(setting, { extremes: await extremesOf(seaAt, unknowns) });
  const frequencies = job.units.map((unit) => unit.frequencies[0]);
  const strategy = strategyFor(
    problem,
    await wiring.create(stages.optimizer),
    frequencies,
    options,
  );
  const { bands, scan, optimizer } = strategy;
  const [array] = job.imager.results;

  let search: Search | undefined;
  let outcome: Outcome;
  const settle = (found: Outcome): Table[] => resultTables(problem, array, (outcome = found));

  async function run(sweep: Sweep): Promise<Table[]> {
    const { episodes } = (search = new Search(sweep, strategy));
    const minima = await search.run();
    const [best] = minima;
    const linearised = await best.objective.evaluate(best.parameters, ['residuals', 'jacobian']);
    return settle({
      best,
      episodes,
      minima,
      uncertainty: uncertaintyOf(linearised, unknowns, informative),
    });
  }

  return {
    units: job.units,
    imager: { results: describeResults(problem, array), merge: 'concatenate' },
    compute: trialUnits(job, problem, seaAt),
    iterates: {
      sweeps: () =>
        (scan * bands[0].length) / frequencies.length +
        (optimizer.global && optimizer.calls
          ? optimizer.calls
          : descentsPerUnknown * unknowns.names.length),
      mostAtOnce: Math.max(scan * bands[0].length, unknowns.names.length * frequencies.length),
      run,
      typical: (unit, hooks) => job.compute(unit, hooks),
      soFar: () => search?.best && settle({ best: search.best, episodes: search.episodes }),
      objective: (sweep) =>
        new SeaObjective(sweep, problem, bands.at(-1)!, unknowns.start, unknowns.start),
    },
    outline(refinement) {
      if (refinement !== 1) {
        throw new InputError({
          place: '--check',
          problem: 'an inversion keeps to one grid',
          cure: 'Run it again with a smaller propagator.tolerance, and compare the estimates.',
        });
      }
      const { facts, warnings, unitBytes } = job.outline(1);
      const { depthNodes, rangeSteps, terms = 1 } = facts.mesh!;
      const lacking = `There are ${unknowns.names.length} unknowns, and only ${informative} observations that tell of them.`;
      return {
        facts: {
          ...facts,
          inversion: {
            unknowns: unknowns.names,
            cost: problem.cost.name,
            scan,
            bands: bands.map(({ length }) => length),
          },
        },
        warnings: [...warnings, ...(informative <= unknowns.names.length ? [lacking] : [])],
        unitBytes:
          trialBytes +
          2 * unitBytes +
          Math.min(trailBytes, 16 * depthNodes * rangeSteps * (terms + 3)),
      };
    },
    conclude() {
      const inversion = recordOf(problem, outcome);
      return { inversion, warnings: doubtsAbout(inversion) };
    },
    estimated: ([estimate]) =>
      filledIn(stages.environment.written, unknowns, columnValues(estimate)),
  };
}
