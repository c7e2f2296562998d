import type { ServiceIdentifier } from 'inversify';
import type { output, ZodType } from 'zod';
import type { TimeField } from './field.ts';
import type { Fan } from './guided/area.ts';
import type { CoupledScheme, Coupling } from './guided/coupled.ts';
import type { Listener } from './guided/listener.ts';
import type { Meshing } from './guided/passage.ts';
import type { Source } from './guided/source.ts';
import type { Waveguide } from './guided/waveguide.ts';
import type { Services } from './services.ts';
import type { Boundary, BoundaryTraits } from './stages/boundary.ts';
import type { Criterion } from './stages/design.ts';
import type { Medium } from './stages/environment.ts';
import type { Imager } from './stages/imager.ts';
import type { Offer, Optimizer } from './stages/optimizer.ts';
import type { Coefficient, PropagatorTraits, Stepper } from './stages/propagator.ts';
import type { Direction, Starter, Survey } from './stages/starter.ts';

/** Raised whenever a contract changes in a way that would break a plugin. */
export const pluginApiVersion = 1;

export const pluginNamePattern = /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/;

export const stageKinds = [
  'environment',
  'starter',
  'propagator',
  'boundary',
  'imager',
  'optimizer',
] as const;
export type StageKind = (typeof stageKinds)[number];

/** What each kind of plugin creates. */
export interface Stages {
  environment: Medium | Waveguide;
  starter: Starter | Starter<TimeField> | Source;
  propagator: Stepper | CoupledScheme;
  boundary: Boundary;
  imager: Imager | Imager<TimeField> | Listener | Fan | Criterion;
  optimizer: Optimizer;
}

/** What each kind may need. A propagator is created for a work unit, the rest for the job. */
interface Available {
  environment: 'host' | 'site';
  starter: 'host' | 'medium' | 'waveguide' | 'sides';
  propagator: 'medium' | 'survey' | 'unit' | 'field' | 'timeField' | 'slab';
  boundary: 'host';
  imager: 'host' | 'medium' | 'survey' | 'waveguide' | 'sides' | 'source' | 'scheme';
  optimizer: 'host';
}

/** What a starter and an imager must agree on. */
interface Matching {
  /**
   * What is marched, as a noun for messages: `one wavefield` if absent. The built-in plugins also
   * know `shots`, `scattered shots` and `plane waves`.
   */
  readonly waves?: string;
  /** Whether it can serve least squares: a starter gives `records`, and an imager `energy`. */
  readonly fitting?: boolean;
}

/** What each kind declares before anything is created. */
interface Declarations<Options> {
  environment: { readonly gives?: 'medium' | 'waveguide' };
  starter: Matching & {
    readonly direction: Direction;
    /** That of its survey: `frequency`, if absent. */
    readonly domain?: Survey['domain'];
  };
  propagator: {
    traits(options: Options): PropagatorTraits;
    /**
     * Those that these options stand for. The option `coefficients` must then take a record of
     * them by name, which the runtime reads from a file where the pipeline names one.
     */
    coefficients?(options: Options): readonly Coefficient[];
    /** Refuses, or warns of, a grid or a medium that these options do not suit, while the job is planned. */
    check?(options: Options, services: Pick<Services, 'host' | 'medium' | 'survey'>): void;
    /** Without it, the runtime lays an even grid over a waveguide, and steps that. */
    readonly meshing?: Meshing<Options>;
    /** With it, the plugin serves waveguides alone, and creates a `CoupledScheme` for the whole job. */
    readonly coupling?: Coupling<Options>;
  };
  boundary: { traits(options: Options): BoundaryTraits };
  imager: Matching & { readonly directions: readonly Direction[] };
  optimizer: { readonly wants: readonly Offer[] };
}

interface Common<Kind extends StageKind, Schema extends ZodType, Need extends keyof Services> {
  readonly kind: Kind;
  /** As pipelines spell it: lower case, with hyphens. */
  readonly name: string;
  /** One sentence, for `paraxial plugins`. */
  readonly summary: string;
  /** Method, limits and literature, for the plugin's reference page. */
  readonly details?: string;
  /** A strict object. Describe each option, with its unit. */
  readonly options: Schema;
  readonly needs?: readonly Need[] & readonly Available[Kind][];
  create(
    options: output<Schema>,
    services: Pick<Services, Need>,
  ): Stages[Kind] | Promise<Stages[Kind]>;
}

type Definitions<Schema extends ZodType, Need extends keyof Services> = {
  [Kind in StageKind]: Common<Kind, Schema, Need> & Declarations<output<Schema>>[Kind];
};

type Plugins<Schema extends ZodType> = {
  [Kind in StageKind]: Definitions<Schema, keyof Services>[Kind] & { readonly apiVersion: number };
};

export type Plugin<
  Kind extends StageKind = StageKind,
  Schema extends ZodType = ZodType,
> = Plugins<Schema>[Kind];

/** Makes a plugin. A module offers it as its default export. */
export function definePlugin<
  Kind extends StageKind,
  Schema extends ZodType,
  const Need extends keyof Services = never,
>(
  definition: Definitions<Schema, Need>[StageKind] & { readonly kind: Kind },
): Plugin<Kind, Schema> {
  if (!pluginNamePattern.test(definition.name)) {
    throw new TypeError(`the plugin name "${definition.name}" must be lower case, with hyphens`);
  }
  return { ...definition, apiVersion: pluginApiVersion } as unknown as Plugin<Kind, Schema>;
}

/** The container's typed key for a stage. */
export function stageToken<Kind extends StageKind>(kind: Kind): ServiceIdentifier<Stages[Kind]> {
  return Symbol.for(`paraxial.stage.${kind}`);
}
