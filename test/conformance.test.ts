import { builtIns } from '@paraxial/distribution';
import { Catalog } from '@paraxial/runtime';
import { conformBoundary, conformPropagator, failures } from '@paraxial/testing';
import { expect, it } from 'vitest';

// The list of built-ins drives this, so that no plugin can ship without passing.
const catalog = new Catalog(builtIns);
const subjects = async (kind) =>
  (await catalog.all(kind)).map((plugin) => ({ name: plugin.name, plugin }));
const [propagators, boundaries] = [await subjects('propagator'), await subjects('boundary')];

it.each(propagators)('the propagator $name does what it declares', async (propagator) => {
  expect(failures(await conformPropagator(propagator, boundaries))).toEqual([]);
});

it.each(boundaries)(
  'the boundary $name does what it declares, in double precision too',
  async (boundary) => {
    const precise = propagators.map(({ plugin }) => ({ plugin, options: { precision: 'double' } }));
    expect(failures(await conformBoundary(boundary, precise))).toEqual([]);
  },
);
