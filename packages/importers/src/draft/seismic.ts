// A migration of the traces and speeds that the user has.
import { shown } from '@paraxial/core';
import type { Inputs, ModelGrid, Notes, Span, StatedAxis, TraceFacts } from './contracts.ts';

const spanText = ([least, greatest]: Span): string => `${shown(least)} to ${shown(greatest)}`;

/** Where the traces lie along x or y, if their headers say. */
function extentOf(facts: TraceFacts | undefined, axis: string): Span | undefined {
  const east = facts?.eastRange ?? facts?.receiverEastRange;
  return (axis === 'x' ? east : (facts?.northRange ?? facts?.receiverNorthRange)) ?? undefined;
}

function spacingOf(facts: TraceFacts, stage: string, notes: Notes): unknown {
  if (facts.traces === 1 || extentOf(facts, 'x')) return undefined;
  const { gap } = notes;
  const comment = facts.inlines
    ? 'The headers hold no positions. Give the metres between crosslines (x) and inlines (y).'
    : 'The headers hold no positions. Give the metres between traces.';
  return notes.remark(`${stage}.spacing`, comment, facts.inlines ? { x: gap, y: gap } : gap);
}

/** Nothing where the file states it, since a run reads it there. */
function unitOf(
  { speeds, grid }: NonNullable<Inputs['velocity']>,
  notes: Notes,
): string | undefined {
  if ('unit' in grid && grid.unit) return undefined;
  const values = `Its values run from ${spanText(speeds)}.`;
  // Water is at 4900 ft/s, and no rock of the crust at 8500 m/s.
  const onlyMetres = speeds[0] < 4700 && speeds[1] > 300 && speeds[1] < 8500;
  const comment = onlyMetres
    ? 'The file states no unit, so the default stands.'
    : 'm/s, km/s or ft/s.';
  return notes.remark('environment.unit', `${comment} ${values}`, onlyMetres ? 'm/s' : notes.gap);
}

/** Depth first, unless the count of the traces shows it to be last. */
function axisNames(
  counts: readonly (number | undefined)[],
  stack: TraceFacts | undefined,
): string[] {
  const usual = [['z'], ['z', 'x'], ['z', 'y', 'x']][counts.length - 1] ?? counts.map(() => '');
  const lateral = String(stack?.bins ? [stack.bins.y, stack.bins.x] : stack?.traces);
  const isLast = String(counts.slice(0, -1)) === lateral && String(counts.slice(1)) !== lateral;
  return isLast ? [...usual.slice(1), 'z'] : usual;
}

function axesOf(
  grid: Exclude<ModelGrid, { form: 'traces' }>,
  inputs: Inputs,
  notes: Notes,
): unknown {
  const { gap } = notes;
  const traces = inputs.stack ?? inputs.shots;
  const isSure = ({ count, name = '', step, unit }: StatedAxis): boolean =>
    count === 1 || (step !== undefined && (unit !== undefined || /[([]/.test(name) || step > 1));
  if (grid.form === 'rsf' && grid.axes.every(isSure)) return undefined;
  const counts =
    grid.form === 'raw'
      ? Array.from({ length: traces?.inlines || traces?.bins ? 3 : 2 }, () => undefined)
      : grid.axes.map(({ count }) => count);
  const usual = axisNames(counts, inputs.stack);
  // In RSF, depth is the fastest axis.
  const names = grid.form === 'rsf' ? [...usual.filter((name) => name !== 'z'), 'z'] : usual;
  const lines = [
    grid.form === 'rsf' ? 'The header lacks a step, or its unit.' : 'The file states no axes.',
    'Give each step and origin in metres, and check the order, which is slowest first.',
  ];
  if (grid.form === 'raw') lines.push(`The counts multiply to ${grid.count}.`);
  const axes = names.map((name, at) => {
    const extent = name === 'z' ? undefined : extentOf(traces, name);
    if (extent) lines.push(`The traces lie at ${name} = ${spanText(extent)} m.`);
    return {
      name: name || gap,
      count: counts[at] ?? gap,
      step: gap,
      origin: extent && extent[0] !== 0 ? gap : 0,
    };
  });
  return notes.remark('environment.axes', lines.join('\n'), axes);
}

function velocityModel(
  velocity: NonNullable<Inputs['velocity']>,
  inputs: Inputs,
  notes: Notes,
): object {
  const { file, grid } = velocity;
  const comment = 'True interval speeds, in depth.';
  const common = {
    use: 'velocity-model',
    file: notes.remark('environment.file', comment, file),
    unit: unitOf(velocity, notes),
  };
  if (grid.form !== 'traces') return { ...common, axes: axesOf(grid, inputs, notes) };
  const { depthStep, sampleInterval, delayRange } = grid.facts;
  const hint = sampleInterval
    ? ` If their interval is a depth, it is ${shown(1000 * sampleInterval)}.`
    : '';
  const stated = depthStep ? 'as the headers state.' : `which the headers do not state.${hint}`;
  const first = 1000 * (delayRange?.[1] ?? 0);
  const isCubeOverLine = grid.facts.geometry === 'cube' && inputs.stack?.geometry === 'line';
  return {
    ...common,
    depthStep: notes.remark(
      'environment.depthStep',
      `Metres between samples, ${stated}`,
      depthStep ?? notes.gap,
    ),
    depthOrigin:
      first === 0
        ? undefined
        : notes.remark(
            'environment.depthOrigin',
            `Depth of the first sample, in metres. The headers have ${shown(first)}.`,
            depthStep ? Number(shown(first)) : notes.gap,
          ),
    spacing: spacingOf(grid.facts, 'environment', notes),
    beneath: isCubeOverLine
      ? notes.remark(
          'environment.beneath',
          'The model is a cube, and is cut along this line.',
          inputs.stack!.file,
        )
      : undefined,
  };
}

function velocityPicks(
  { file, kind, lateral }: NonNullable<Inputs['picks']>,
  traces: TraceFacts | undefined,
  notes: Notes,
): object {
  const { gap } = notes;
  const step = traces?.sampleInterval;
  const count = step
    ? traces.samples + Math.round(Math.max(0, traces.delayRange?.[1] ?? 0) / step)
    : traces?.samples;
  const time = { name: 't', count: count ?? gap, step: step ?? gap };
  const across = lateral.toReversed().map((name) => {
    const [extent, nodes] = [
      extentOf(traces, name),
      traces?.bins?.[name as 'x' | 'y'] ?? traces?.traces,
    ];
    // Only traces on an even grid that runs east and north give the model's.
    const isAlong =
      extent &&
      nodes &&
      traces?.evenlySpaced &&
      !traces.missingTraces &&
      traces.bearing! % 180 === 90;
    if (!isAlong) return { name, count: gap, step: gap, origin: gap };
    return {
      name,
      count: nodes,
      step: Number(shown((extent[1] - extent[0]) / (nodes - 1), 12)),
      origin: extent[0],
    };
  });
  return {
    use: 'velocity-picks',
    picks: file,
    kind: notes.remark(
      'environment.kind',
      'What a pick is: rms, interval or instantaneous.',
      kind ?? gap,
    ),
    axes: notes.remark(
      'environment.axes',
      'The grid of the image, in seconds and metres. It should cover the traces.',
      [time, ...across],
    ),
  };
}

function describedModel({ gap, remark }: Notes): object {
  return {
    use: remark(
      'environment.use',
      'No file holds speeds, so this is a first look in a described model.',
      'layered-model',
    ),
    axes: remark(
      'environment.axes',
      'The depths of the image: how many, and the metres between them.\nA step above the least speed / (4 × the highest frequency) aliases the image.',
      [{ name: 'z', count: gap, step: gap }],
    ),
    speed: remark(
      'environment.speed',
      'In m/s, or like { value: 1800, gradient: { z: 0.6 } }.',
      gap,
    ),
  };
}

function starterOf({ stack, shots }: Inputs, notes: Notes): object {
  const traces = stack ?? shots;
  if (!traces) {
    const comment = 'No file holds traces. Give a stack, as SEG-Y or SU.';
    return { use: 'zero-offset-section', file: notes.remark('starter.file', comment, notes.gap) };
  }
  const { file, samples, sampleInterval } = traces;
  const interval = sampleInterval ? `, ${shown(sampleInterval)} s apart` : '';
  const held = `${shots ? `${shots.shots} shots, with ` : ''}${traces.traces} traces of ${samples} samples${interval}.`;
  const common = {
    file: notes.remark('starter.file', held, file),
    sampleInterval: sampleInterval
      ? undefined
      : notes.remark(
          'starter.sampleInterval',
          'Seconds between samples, which the headers do not state.',
          notes.gap,
        ),
  };
  if (stack) {
    const comment =
      'The band is found from the traces. To narrow it, add band: [LOW, HIGH], in Hz.';
    return {
      use: notes.remark('starter.use', comment, 'zero-offset-section'),
      ...common,
      spacing: spacingOf(stack, 'starter', notes),
    };
  }
  const comment =
    'The source is a spike, unless you add wavelet: { ricker: PEAK_HZ } or { file: NAME }.\n' +
    'With a spike every frequency is marched, so add band: [LOW, HIGH], in Hz.';
  return {
    use: notes.remark('starter.use', comment, 'shot-gathers'),
    ...common,
  };
}

export function seismicPipeline(inputs: Inputs, notes: Notes): Record<string, unknown> {
  const { velocity, picks, stack, shots } = inputs;
  const environment = velocity
    ? velocityModel(velocity, inputs, notes)
    : picks
      ? velocityPicks(picks, stack ?? shots, notes)
      : describedModel(notes);
  const choice =
    'No propagator is named, so a run picks one and says which. paraxial plugins lists them.';
  return {
    environment,
    starter: starterOf(inputs, notes),
    imager: notes.remark('imager', choice, shots ? 'cross-correlation' : 'exploding-reflector'),
    output: notes.remark('output', 'The extension picks the format.', ['image.sgy', 'image.png']),
  };
}
