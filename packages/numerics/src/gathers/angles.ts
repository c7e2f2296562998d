import {
  cellsInBand,
  columnStore,
  coordinate,
  gridTable,
  nodeCount,
  readBand,
  writeBand,
  type Axis,
  type Imager,
  type Samples,
  type Store,
  type TableDescription,
} from '@paraxial/core';
import { realScalars, realVectors, Workspace } from '@paraxial/simd';
import { fastFourierLength } from '../fourier/mixed-radix.ts';
import type { ImagingServices } from '../frequency-sum.ts';
import { copyStrided } from '../strided.ts';
import { TraceTransform, type Spectra } from '../trace-transform.ts';
import type { GatherOptions } from './layout.ts';
import { offsetGathers } from './offsets.ts';

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** Zeros under a gather, in levels, for the tails of the filter |kz|. */
const filterRoom = 16;
/** The share of the offsets that is stacked at the very top. */
const narrowestShare = 0.25;
/** Past the Nyquist wavenumber of the offsets lie copies of other angles. They fade over this share of it. */
const aliasRamp = 0.25;
/** Vectors of angles in one loop. Each sum is a chain, and two keep the processor busy. */
const chains = 2;

/**
 * Returns what takes a gather's spectra along depth from offsets to angles:
 *
 *     A(kz, θ) = |kz|·Δh·Δθ / (2π·cos²θ) · Σ G(kz, h)·exp(i·kz·h·tan θ).
 *
 * The sum is the slant stack along z + h·tan θ. The factor is the step in kh = kz·tan θ over the
 * period of kh, so that the angles add up to G at h = 0, the image. `wavenumbers` are in rad/m.
 */
function slantStack(
  wavenumbers: readonly number[],
  offset: Axis,
  angle: Axis,
): (spectra: Spectra) => Spectra {
  const workspace = new Workspace('single');
  const turns = Math.ceil(angle.count / (chains * workspace.lanes));
  const width = turns * chains * workspace.lanes;
  const reach = -offset.origin;
  const slopes = Array.from({ length: width }, (_, at) =>
    at < angle.count ? Math.tan(radians(coordinate(angle, at))) : 0,
  );
  const slopeTable = workspace.table(realVectors, slopes);
  const wavenumberTable = workspace.table(realScalars, wavenumbers);
  const given = [0, 1].map(() =>
    workspace.allocate(realScalars, wavenumbers.length * offset.count),
  );
  const made = [0, 1].map(() =>
    workspace.allocate(realVectors, wavenumbers.length * turns * chains),
  );
  const scale = (offset.step * radians(angle.step)) / (2 * Math.PI);

  const stack = workspace.kernel([], (k) => {
    const wavenumber = k.cursor(wavenumberTable);
    const [rows, targets] = [given, made].map((parts) => parts.map((part) => k.cursor(part)));
    k.repeat(wavenumbers.length, [wavenumber], () => {
      const slope = k.cursor(slopeTable);
      k.repeat(turns, [], () => {
        const sums = Array.from({ length: chains }, (_, chain) => {
          const halfTurnsPerMetre = slope.load(chain).times(wavenumber.load()).over(Math.PI);
          const overNyquist = halfTurnsPerMetre.absolute().times(offset.step).minus(1);
          const unaliased = k.real(0.5).minus(overNyquist.over(aliasRamp)).atLeast(0).atMost(1);
          const secantSquared = slope.load(chain).squared().plus(1);
          const gain = secantSquared.times(wavenumber.load()).times(scale).times(unaliased);
          return {
            total: k.complexVariable(),
            back: k.phasor(halfTurnsPerMetre.times(-offset.step)),
            factor: k.phasor(halfTurnsPerMetre.times(reach)).times(gain),
          };
        });
        // Horner's rule, which leaves the phase referred to the last offset.
        const [real, imaginary] = rows.map((row) => row.fork());
        k.repeat(offset.count, [real, imaginary], () => {
          const value = k.complex(real.load(), imaginary.load());
          for (const { total, back } of sums) total.set(total.get().times(back).plus(value));
        });
        sums.forEach(({ total, factor }, chain) => {
          const value = total.get().times(factor);
          targets[0].store(value.real, chain);
          targets[1].store(value.imaginary, chain);
        });
        for (const cursor of [slope, ...targets]) cursor.advance(chains);
      });
      for (const row of rows) row.advance(offset.count);
    });
  });

  const [real, imaginary] = made.map(() => new Float32Array(wavenumbers.length * angle.count));
  return (spectra) => {
    given[0].numbers.set(spectra.real);
    given[1].numbers.set(spectra.imaginary);
    stack();
    [real, imaginary].forEach((part, index) => {
      for (let row = 0; row < wavenumbers.length; row++) {
        copyStrided(made[index].numbers, row * width, 1, part, row * angle.count, 1, angle.count);
      }
    });
    return { real, imaginary };
  };
}

/**
 * The weights of the stack, on the axes (offset, z). A sharp end to the offsets would ring across the
 * angles. Above `fullDepth` they narrow, since there each shot's angle is further from the next one's.
 */
function offsetTaper(depth: Axis, offset: Axis, fullDepth: number): Float32Array {
  return Float32Array.from({ length: offset.count * depth.count }, (_, at) => {
    const below = (at % depth.count) * depth.step;
    const share = below >= fullDepth ? 1 : Math.max(narrowestShare, below / fullDepth);
    const end = offset.step - share * offset.origin;
    const place = Math.abs(coordinate(offset, Math.floor(at / depth.count))) / end;
    return place < 1 ? Math.cos((Math.PI / 2) * place) ** 2 : 0;
  });
}

/** `values` lie on `axes`, which are (z, ...positions, offset). */
function toAngles(
  values: Store<Samples>,
  axes: readonly Axis[],
  angle: Axis,
  fullDepth: number,
  result: Store,
): void {
  const [depth, offset, gathers] = [axes[0], axes.at(-1)!, nodeCount(axes.slice(1, -1))];
  const shift = (offset.origin * Math.tan(radians(angle.origin))) / depth.step;
  const period = fastFourierLength(depth.count + Math.ceil(shift) + filterRoom);
  const harmonics = Array.from({ length: Math.ceil(period / 2) - 1 }, (_, at) => at + 1);
  const transform = new TraceTransform(depth.count, period, harmonics);
  const wavenumbers = harmonics.map((harmonic) => (2 * Math.PI * harmonic) / (period * depth.step));
  const stack = slantStack(wavenumbers, offset, angle);
  const taper = offsetTaper(depth, offset, fullDepth);

  const traces = new Float32Array(offset.count * depth.count);
  const columns = Int32Array.from({ length: offset.count }, (_, at) => at);
  const [real, imaginary] = [0, 1].map(() => new Float32Array(harmonics.length * offset.count));
  const most = Math.min(gathers, cellsInBand(depth.count * (offset.count + angle.count)));
  const [given, made] = [offset, angle].map(
    ({ count }) => new Float32Array(depth.count * most * count),
  );
  for (let first = 0; first < gathers; first += most) {
    const count = Math.min(most, gathers - first);
    readBand(values, depth.count, [first * offset.count, count * offset.count], given);
    for (let gather = 0; gather < count; gather++) {
      for (const trace of columns) {
        const [from, to] = [gather * offset.count + trace, trace * depth.count];
        copyStrided(given, from, count * offset.count, traces, to, 1, depth.count);
      }
      for (let at = 0; at < traces.length; at++) traces[at] *= taper[at];
      transform.analyse(traces, columns, { real, imaginary });
      const panel = transform.synthesise(stack({ real, imaginary }));
      for (let level = 0, from = 0; level < depth.count; level++) {
        const start = (level * count + gather) * angle.count;
        for (let at = 0; at < angle.count; at++) made[start + at] = (2 / period) * panel[from++];
      }
    }
    writeBand(
      result,
      depth.count,
      first * angle.count,
      made.subarray(0, depth.count * count * angle.count),
    );
  }
}

interface AngleOptions extends GatherOptions {
  /** In degrees. */
  readonly maxAngle: number;
  readonly angleStep: number;
  /** In metres under the top of the model. */
  readonly fullDepth?: number;
}

/** Its results are the angle gathers, the image and the offset gathers. */
export function angleGathers(options: AngleOptions, services: ImagingServices): Imager {
  const imager = offsetGathers(options, services, 'offset-gathers');
  const [offsets, image] = imager.results;
  const { march } = services.survey.grid;
  const { maxAngle, angleStep: step, fullDepth = (2 / 3) * march.count * march.step } = options;
  const reach = Math.floor(maxAngle / step + 1e-6);
  const angle = { name: 'angle', count: 2 * reach + 1, step, origin: -reach * step, unit: 'deg' };
  const axes = [...offsets.axes.slice(0, -1), angle];
  const title = `Angle gathers${axes.length > 3 ? ` along ${options.along}` : ''}`;
  const angles: TableDescription = { ...offsets, name: 'gathers', title, axes };
  return {
    ...imager,
    results: [angles, image, offsets],
    stores: { ...imager.stores, made: [...imager.stores.made, nodeCount(axes)] },
    finish(merged, zeros) {
      const [byOffset, stacked] = imager.finish(merged, zeros);
      const values = zeros.store(nodeCount(axes));
      toAngles(columnStore(byOffset), offsets.axes, angle, fullDepth, values);
      return [gridTable(angles, [values]), stacked, byOffset];
    },
  };
}
