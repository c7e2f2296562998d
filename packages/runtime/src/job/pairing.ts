import {
  InputError,
  type Medium,
  type Physics,
  type Plugin,
  type PropagatorTraits,
  type Survey,
} from '@paraxial/core';
import type { Catalog } from '../catalog.ts';
import { listed } from '../pipeline/spelling.ts';
import { boundaryOn, sideNames, type Stage, type StageSet } from './stages.ts';

const physicsInWords: Record<Physics, string> = {
  'lateral-variation': 'a speed that varies sideways',
  density: 'density',
  attenuation: 'attenuation',
  shear: 'shear waves',
};

/** Refuses stages whose declarations do not fit together, and names those that would. */
export class Pairing {
  constructor(
    private readonly stages: StageSet,
    private readonly catalog: Catalog,
  ) {}

  /** What can be told before any data is read. */
  async checkDeclarations(): Promise<void> {
    const { starter, imager, propagator } = this.stages;
    const { direction } = starter.plugin;
    if (!imager.plugin.directions.includes(direction)) {
      const imagers = await this.those('imager', (plugin) => plugin.directions.includes(direction));
      const starters = await this.those('starter', (plugin) =>
        imager.plugin.directions.includes(plugin.direction),
      );
      refuse(
        imager,
        `${imager.plugin.name} cannot follow the starter ${starter.plugin.name}, whose march is ${direction}`,
        `Use the imager ${imagers}, or the starter ${starters}.`,
      );
    }
    await this.requireOfPropagator(
      (traits) => direction === 'forward' || traits.linear,
      `is not linear, so it has no adjoint for the starter ${starter.plugin.name}`,
    );
    const { boundaryForms } = propagator.plugin.traits(propagator.options);
    for (const stage of [this.stages.boundary, ...Object.values(this.stages.sides)]) {
      const { form } = stage.plugin.traits(stage.options);
      if (boundaryForms.includes(form)) continue;
      const boundaries = await this.those('boundary', (plugin, options) =>
        boundaryForms.includes(plugin.traits(options).form),
      );
      const propagators = await this.propagatorsThat((traits) =>
        traits.boundaryForms.includes(form),
      );
      refuse(
        stage,
        `${propagator.plugin.name} cannot take the boundary ${stage.plugin.name}`,
        `Use the boundary ${boundaries}, or the propagator ${propagators}.`,
      );
    }
  }

  async checkMedium({ grid, physics }: Medium): Promise<void> {
    const dimensions = (grid.lateral.length + 1) as 2 | 3;
    await this.requireOfPropagator(
      (traits) => traits.dimensions.includes(dimensions),
      `does not work in ${dimensions}-D`,
    );
    for (const present of physics) {
      await this.requireOfPropagator(
        (traits) => traits.physics.includes(present),
        `cannot honour ${physicsInWords[present]}, which this medium has`,
      );
    }
    const pairs = grid.lateral.map(({ name }) => sideNames[name]);
    for (const [side, stage] of Object.entries(this.stages.sides)) {
      if (pairs.flat().includes(side)) continue;
      refuse(
        stage,
        'this medium has no such side',
        `Its sides are ${listed(pairs.flat(), 'and')}.`,
      );
    }
    for (const pair of pairs) {
      const periodic = pair
        .map((side) => boundaryOn(this.stages, side))
        .filter((stage) => stage.plugin.traits(stage.options).form === 'periodic');
      if (periodic.length !== 1) continue;
      refuse(
        periodic[0],
        'only one side is periodic',
        `Make both ${listed(pair, 'and')} periodic, or neither.`,
      );
    }
  }

  checkSurvey({ domain }: Survey): Promise<void> {
    return this.requireOfPropagator(
      (traits) => traits.domain === domain,
      `does not work in the ${domain} domain, as the starter ${this.stages.starter.plugin.name} does`,
    );
  }

  private async requireOfPropagator(
    holds: (traits: PropagatorTraits) => boolean,
    otherwise: string,
  ): Promise<void> {
    const { propagator } = this.stages;
    if (holds(propagator.plugin.traits(propagator.options))) return;
    const cure = `Use the propagator ${await this.propagatorsThat(holds)}.`;
    refuse(propagator, `${propagator.plugin.name} ${otherwise}`, cure);
  }

  private propagatorsThat(holds: (traits: PropagatorTraits) => boolean): Promise<string> {
    return this.those('propagator', (plugin, options) => holds(plugin.traits(options)));
  }

  /** The plugins that pass a test. One whose traits depend on its options is tried with defaults. */
  private async those<Kind extends 'starter' | 'propagator' | 'boundary' | 'imager'>(
    kind: Kind,
    passes: (plugin: Plugin<Kind>, options: unknown) => boolean,
  ): Promise<string> {
    const passing = (await this.catalog.all(kind)).filter((plugin) => {
      const defaults = (plugin as Plugin).options.safeParse({});
      return (defaults.success || !('traits' in plugin)) && passes(plugin, defaults.data);
    });
    return (
      listed(passing.map((plugin) => (plugin as Plugin).name)) ||
      'of a plugin that can (none is installed)'
    );
  }
}

/** The option is a whole path here, since the fault lies between stages. */
function refuse(stage: Pick<Stage, 'path'>, problem: string, cure: string): never {
  throw new InputError({ problem, cure, option: stage.path });
}
