import {
  collectSlices,
  columnStore,
  gridTable,
  nodeCount,
  type Allocator,
  type Axis,
  type Field,
  type Grid,
  type Imager,
  type Slice,
  type TableDescription,
} from '@paraxial/core';
import { indices, realScalars } from '@paraxial/simd';
import {
  imageGrid,
  recordSum,
  type FrequencySum,
  type ImagingServices,
  type LevelRecord,
} from '../frequency-sum.ts';
import { paddedPosition } from '../interior.ts';
import { layOutGathers, type GatherLayout, type GatherOptions } from './layout.ts';

const amplitude = { name: 'amplitude', unit: '' };

// The receivers' wave is marched as its conjugate, so a plain product correlates the two.
const correlation: FrequencySum = {
  title: 'Depth image',
  columns: [{ ...amplitude, term: ([source, receiver]) => source.times(receiver).real }],
};

/** Positions may be uneven, so partial tables place their gathers by number. */
function numbering(axis: Axis, first: number = 0, count: number = axis.count): Axis {
  return { name: axis.name, count, step: 1, origin: first, unit: '' };
}

/** The gathers in a unit's window: their numbers, and their nodes in it, along each axis. */
function gathersIn(field: Field, layout: GatherLayout, { lateral }: Grid): [Axis[], number[][]] {
  const runs = field.axes.map(({ interior }, axis) => {
    const start = Math.round((interior.origin - lateral[axis].origin) / interior.step);
    const nodes = layout.nodes[axis].map((node) => node - start);
    const inside = nodes.filter((node) => node >= 0 && node < interior.count);
    const first = Math.max(0, nodes.indexOf(inside[0]));
    return { numbers: numbering(layout.positions[axis], first, inside.length), inside };
  });
  return [runs.map(({ numbers }) => numbers), runs.map(({ inside }) => inside)];
}

/** G(x, h) = Re Σ S(x − h)·R̃(x + h) at each level. It is zero where either lies outside the window. */
function recordOffsets(
  field: Field,
  layout: GatherLayout,
  grid: Grid,
  zeros: Allocator,
): LevelRecord {
  const { workspace, groups, rowLength, axes } = field;
  const { along, offset } = layout;
  const [numbers, nodes] = gathersIn(field, layout, grid);
  const stride = along === axes.length - 1 ? 1 : axes[1].count;
  const middle = (offset.count - 1) / 2;
  const places = (nodes.at(-2) ?? [0]).flatMap((y) => nodes.at(-1)!.map((x) => ({ x, y })));
  const entries = places.flatMap((place, gather) => {
    const { name, count } = axes[along].interior;
    const node = place[name as 'x' | 'y'];
    const reach = Math.min(middle, node, count - 1 - node);
    const centre = paddedPosition(axes, place.y * axes.at(-1)!.interior.count + place.x);
    const target = gather * offset.count + middle - reach;
    return [centre + reach * stride, centre - reach * stride, target, 2 * reach + 1];
  });
  const size = places.length * offset.count;
  const [table, row] = [workspace.indexTable(entries), workspace.allocate(realScalars, size)];
  // Addresses and the count are parameters, so that every window shares one kernel.
  const correlate = workspace.kernel(['count', indices, realScalars], (k, count, entry, sums) =>
    k.repeat(count, [], () => {
      const source = k.cursor(field.values).fork(entry.load(0));
      const receiver = k.cursor(field.values, groups * rowLength).fork(entry.load(1));
      const target = sums.fork(entry.load(2));
      k.repeat(entry.load(3), [target], () => {
        let total = k.real(0);
        for (let at = 0; at < groups * rowLength; at += rowLength) {
          total = total.plus(source.load(at).times(receiver.load(at)).real);
        }
        target.store(total.laneSum());
        source.advance(-stride);
        receiver.advance(stride);
      });
      entry.advance(4);
    }),
  );
  const values = zeros.store(grid.march.count * size);
  const description = { title: 'Gathers', axes: [grid.march, ...numbers, offset] };
  return {
    take(level) {
      correlate(places.length, table.at(0), row.at(0));
      values.write(level * size, row.numbers);
    },
    table: () => gridTable({ ...description, columns: [amplitude] }, [values]),
  };
}

/** Its results are the gathers, and then the image. */
export type GatherImager = Imager & Required<Pick<Imager, 'finish' | 'stores'>>;

/** Subsurface-offset gathers, and the cross-correlation image from the same march. */
export function offsetGathers(
  options: GatherOptions,
  services: ImagingServices,
  name: string = 'gathers',
): GatherImager {
  const { grid } = services.survey;
  const layout = layOutGathers(options, services.survey);
  const { positions, offset } = layout;
  const image = imageGrid(options.grid, services);
  const results: TableDescription[] = [
    {
      name,
      title: `Subsurface-offset gathers${positions.length > 1 ? ` along ${options.along}` : ''}`,
      axes: [grid.march, ...positions, offset],
      mapFrame: image.layout.mapFrame,
      columns: [amplitude],
    },
    { name: 'image', title: correlation.title, ...image.layout, columns: [amplitude] },
  ];
  const { merged, made } = image.stores(1);
  return {
    results,
    stores: { merged: [nodeCount(results[0].axes), ...merged], made },
    merge: 'sum',
    totals: [[grid.march, ...positions.map((axis) => numbering(axis)), offset], image.computed],
    image(field, _unit, zeros) {
      // The image's memory comes first: its size, and so its kernel, is the same for every unit.
      const sum = recordSum(correlation, field, grid.march, zeros);
      const records = [recordOffsets(field, layout, grid, zeros), sum];
      return collectSlices(
        ({ level }: Slice) => records.forEach((record) => record.take(level)),
        () => records.map(({ table }) => table()),
      );
    },
    finish: ([gathers, sum], zeros) => [
      gridTable(results[0], [columnStore(gathers)]),
      gridTable(results[1], [image.fromComputed(columnStore(sum), zeros)]),
    ],
  };
}
