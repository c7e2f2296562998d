import {
  InputError,
  isInputError,
  serviceToken,
  stageToken,
  type Host,
  type Plugin,
  type Services,
  type StageKind,
  type Stages,
} from '@paraxial/core';
import { Container, type ResolutionContext } from 'inversify';
import { failureOf, RunFailure } from '../failure.ts';
import type { Stage } from './stages.ts';

/** Gives each stage a host of its own, which knows the stage's folder. */
export type HostFactory = (stage: Pick<Stage, 'path' | 'folder'>) => Host;

export function underOption({ details }: InputError, path: Stage['path']): InputError {
  return new InputError({ ...details, option: [...path, ...(details.option ?? [])] });
}

/** An input error's option becomes a whole path; any other error gains the plugin's name. */
export function blamed(error: unknown, { plugin, path }: Stage): Error {
  if (isInputError(error)) return underOption(error, path);
  return error instanceof RunFailure ? error : failureOf(plugin, error);
}

/** A container of services, from which stages are created. */
export class Wiring {
  private readonly container: Container;

  constructor(
    private readonly hostFor: HostFactory,
    parent?: Container,
  ) {
    this.container = new Container({ parent });
  }

  /** Makes services available to the stages that are created from now on. */
  offer(services: Partial<Services>): void {
    for (const [name, service] of Object.entries(services)) {
      this.container.bind(serviceToken(name as keyof Services)).toConstantValue(service);
    }
  }

  /** A child container, for a side or a work unit. */
  scope(services: Partial<Services> = {}): Wiring {
    const child = new Wiring(this.hostFor, this.container);
    child.offer(services);
    return child;
  }

  /** Lets a propagator look at the job before any of its steppers is created. */
  check(stage: Stage<'propagator'>, services: Pick<Services, 'medium' | 'survey'>): void {
    try {
      stage.plugin.check?.(stage.options, { ...services, host: this.hostFor(stage) });
    } catch (error) {
      throw blamed(error, stage as Stage);
    }
  }

  /** Binds a plugin to its stage's token, and creates it with the services that it needs. */
  create<Kind extends StageKind>(stage: Stage<Kind>): Promise<Stages[Kind]> {
    const plugin = stage.plugin as Plugin;
    const create = async (context: ResolutionContext): Promise<Stages[Kind]> => {
      const services: Partial<Record<keyof Services, unknown>> = {};
      for (const name of plugin.needs ?? []) {
        services[name] = name === 'host' ? this.hostFor(stage) : context.get(serviceToken(name));
      }
      try {
        return (await plugin.create(stage.options, services as Services)) as Stages[Kind];
      } catch (error) {
        throw blamed(error, stage as Stage);
      }
    };
    const token = stageToken(plugin.kind as Kind);
    this.container.bind(token).toDynamicValue(create).inSingletonScope();
    return this.container.getAsync(token);
  }
}
