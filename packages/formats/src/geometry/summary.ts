import { isInputError, lineNumbersOn, nodeCount } from '@paraxial/core';
import type { TraceHeaders } from '../contracts.ts';
import type { TraceGeometry } from './contracts.ts';
import { betweenFrames } from './frame.ts';
import { extremes } from './line.ts';
import { liveTraces, locateTraces } from './locate.ts';

type Facts = Record<string, unknown>;

/** What a file has whose traces have no one spacing. */
const noSpacing = { bearing: null, spacing: null, evenlySpaced: false };

export function range(values: Float64Array): [number, number] | null {
  const { least, greatest } = extremes(values);
  return values.length > 0 ? [least, greatest] : null;
}

function lineFacts({ axes: [x], frame, offGrid, regular, placedBy }: TraceGeometry): Facts {
  if (placedBy !== 'coordinates') return {};
  const straight = offGrid <= Math.max(x.step, 0.01 * x.step * x.count);
  const even = { bearing: frame?.bearing ?? 90, spacing: x.step, evenlySpaced: regular };
  return { geometry: 'line', ...(straight ? even : noSpacing) };
}

function cubeFacts({ axes, frame, nodes, placedBy }: TraceGeometry): Facts {
  const [y, x] = axes;
  const lines = (['inline', 'crossline'] as const).map((kind) => {
    const scale = frame?.lines?.[kind];
    const numbers = scale && lineNumbersOn(scale, axes)?.toSorted((a, b) => a - b);
    const facts = numbers && {
      first: numbers[0],
      last: numbers[numbers.length - 1],
      increment: numbers[1] - numbers[0],
      count: numbers.length,
      changeAlong: scale?.axis,
    };
    return [`${kind}s`, facts ?? null];
  });
  const taken = new Set(nodes).size;
  const corner = betweenFrames(frame)(x.origin, y.origin).map((part) => Number(part.toFixed(2)));
  return {
    geometry: 'cube',
    ...Object.fromEntries(lines),
    bins: { x: x.count, y: y.count },
    ...(placedBy === 'coordinates'
      ? {
          bearing: frame?.bearing ?? 90,
          spacing: { x: x.step, y: y.step },
          evenlySpaced: true,
          corner: { east: corner[0], north: corner[1] },
        }
      : noSpacing),
    missingTraces: nodeCount(axes) - taken,
    repeatedTraces: nodes.length - taken,
  };
}

/** How the live traces lie. What a run would refuse in their geometry is a warning here. */
export function summariseGeometry(
  headers: TraceHeaders,
  file: string,
): { facts: Facts; warnings: string[] } {
  const { live, coordinates } = liveTraces(headers);
  const facts: Facts = { coordinates: coordinates?.source ?? null };
  const warnings = new Set<string>();
  if (coordinates) {
    const [eastRange, northRange] = [range(coordinates.east), range(coordinates.north)];
    Object.assign(facts, { eastRange, northRange, ...noSpacing });
  }
  // Any spacing shows the bins of a cube whose coordinates are absent or unusable.
  for (const spacing of live.length === 0 ? [] : coordinates ? [undefined, 1] : [1]) {
    try {
      const geometry = locateTraces(headers, { file, stage: 'starter', spacing });
      Object.assign(facts, (geometry.axes.length > 1 ? cubeFacts : lineFacts)(geometry));
      geometry.warnings.forEach((warning) => warnings.add(warning));
      break;
    } catch (error) {
      if (!isInputError(error)) throw error;
      warnings.add(error.message);
    }
  }
  return { facts, warnings: [...warnings] };
}
