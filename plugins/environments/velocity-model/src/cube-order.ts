import { nodeCount, reorder, type Axis, type Host, type Store } from 'paraxial/plugin';
import { valueAt } from './values.ts';

/** Values that are stored on axes in any order, on (z, y, x). `values` is used up. */
export function inDepthOrder(values: Store, axes: readonly Axis[], host: Host): Store {
  const wanted = axes
    .map((axis, at) => ({ ...axis, stride: nodeCount(axes.slice(at + 1)) }))
    .filter(({ count }) => count > 1)
    .sort((first, second) => 'zyx'.indexOf(first.name) - 'zyx'.indexOf(second.name));
  if (wanted.every(({ stride }, at) => at === 0 || stride < wanted[at - 1].stride)) return values;
  const ordered = host.store(values.length);
  reorder(values, wanted, ordered);
  values.close?.();
  return ordered;
}

const orders = ['012', '021', '102', '120', '201', '210'].map((order) => [...order].map(Number));

const mostSamples = 20_000;

/** The mean change of speed, in m/s, from one node to the next along each axis. */
function changes(values: Store, axes: readonly Axis[]): Record<string, number> {
  const samples = Math.min(mostSamples, values.length);
  const along = ({ count }: Axis, index: number): number => {
    const stride = nodeCount(axes.slice(index + 1));
    let sum = 0;
    for (let sample = 0; sample < samples; sample++) {
      // Multiples of the golden ratio keep the samples from falling in step with the rows.
      const at = Math.floor(((sample * 0.6180339887498949) % 1) * values.length);
      if (Math.floor(at / stride) % count > 0)
        sum += Math.abs(valueAt(values, at) - valueAt(values, at - stride));
    }
    return sum / samples;
  };
  return Object.fromEntries(axes.map((axis, index) => [axis.name, along(axis, index)]));
}

/**
 * Warns where another order of the `stated` axes fits the file and gives flatter geology. An NPY
 * file has a `shape`, and a raw one fits any order.
 */
export function warnOfCubeOrder(
  values: Store,
  stated: readonly (Axis & { readonly counted: boolean })[],
  { file, host, shape }: { file: string; host: Host; shape?: readonly number[] },
): void {
  const asStated = changes(values, stated);
  const gradient = (name: string): number =>
    asStated[name] / stated.find((axis) => axis.name === name)!.step;
  const isOnItsSide = Math.max(gradient('x'), gradient('y')) > 2 * gradient('z');
  let best = { names: '', sideways: (asStated.x + asStated.y) / 3 - 1e-6 * valueAt(values, 0) };
  for (const order of orders) {
    const axes = order.map((from, at) => ({ ...stated[from], ...(shape && { count: shape[at] }) }));
    const fits = order.every(
      (from, at) => !axes[at].counted || axes[at].count === stated[from].count,
    );
    const movesDepth = axes.some(({ name }, at) => name === 'z' && stated[at].name !== 'z');
    if (!fits) continue;
    const { x, y, z } = changes(values, axes);
    // Any model is flattest with its roughest axis as depth, so that needs more evidence.
    const isSmoother = x + y + z < (asStated.x + asStated.y + asStated.z) / 3;
    if (x + y >= best.sideways || (movesDepth && !isOnItsSide && !isSmoother)) continue;
    best = { names: axes.map(({ name }) => name).join(', '), sideways: x + y };
  }
  if (best.names === '') return;
  host.warn(
    `The model in ${file} looks transposed: it changes far less sideways when its axes are read as ` +
      `${best.names} than as ${stated.map(({ name }) => name).join(', ')}. Check the counts, and list the axes slowest first.`,
  );
}
