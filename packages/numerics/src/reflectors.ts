import {
  columnStore,
  describeTable,
  findInStore,
  InputError,
  nodeCount,
  z,
  type Host,
  type Medium,
  type Samples,
  type Store,
} from '@paraxial/core';

/** For a starter that models traces. */
export const reflectorOptions = {
  file: z
    .string()
    .optional()
    .describe(
      "An NPY, RSF or raw array on the model's grid, (z, x) or (z, y, x), to use in place of its reflectors.",
    ),
  contrasts: z.boolean().default(true).describe("Whether the model's speed contrasts reflect."),
};

/**
 * Reflection coefficients at the model's nodes: its own thin reflectors and, if asked, half the
 * change of ln(speed) down each cell.
 */
function fillFromModel(strengths: Store, medium: Medium, contrasts: boolean): void {
  const { march, lateral } = medium.grid;
  const width = nodeCount(lateral);
  const model = medium.slab(0, march.count);
  const hasOwn = describeTable(model).columns.some(({ name }) => name === 'reflectivity');
  const own = hasOwn ? columnStore(model, 'reflectivity') : undefined;
  const speeds = columnStore(model, 'speed');
  const [row, ...buffers] = [0, 1, 2].map(() => new Float32Array(width));
  // The step between two levels lies half-way, so they share its coefficient.
  const shares = new Float64Array(width);
  let upper = speeds.read(0, width, buffers[0]);
  for (let level = 0; level < march.count; level++) {
    if (own) row.set(own.read(level * width, width, row));
    else row.fill(0);
    if (contrasts) {
      const isLast = level === march.count - 1;
      const lower = isLast
        ? upper
        : speeds.read((level + 1) * width, width, buffers[(level + 1) % 2]);
      addContrasts(row, shares, upper, lower);
      upper = lower;
    }
    strengths.write(level * width, row);
  }
}

/** Adds the `shares` of the step above, and then replaces them by those of the step below and adds those. */
function addContrasts(
  row: Float32Array,
  shares: Float64Array,
  upper: Samples,
  lower: Samples,
): void {
  for (let node = 0; node < row.length; node++) {
    row[node] += shares[node];
    shares[node] = Math.log(lower[node] / upper[node]) / 4;
    row[node] += shares[node];
  }
}

/** Gives a store that holds a file's values on the grid once the host's `later` work is done. */
type GridReader = (wanted: { file: string; grid: Medium['grid'] }, host: Host) => Store;

/** The reflection coefficients that `reflectorOptions` ask for, at the model's nodes. */
export function findReflectors(
  { file, contrasts }: { readonly file?: string; readonly contrasts: boolean },
  { host, medium }: { readonly host: Host; readonly medium: Medium },
  read: GridReader,
): Store {
  return host.once('strengths', () => {
    const { grid } = medium;
    const strengths =
      file === undefined
        ? host.store(grid.march.count * nodeCount(grid.lateral))
        : read({ file, grid }, host);
    host.later(() => {
      if (file === undefined) fillFromModel(strengths, medium, contrasts);
      if (findInStore(strengths, Boolean) >= 0) return;
      throw new InputError({
        problem: 'nothing reflects, so the traces would be empty',
        cure: 'Give the model a speed contrast or a reflector, or name a reflectivity `file`.',
      });
    });
    return { strengths };
  }).strengths;
}
