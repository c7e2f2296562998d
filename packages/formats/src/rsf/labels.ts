const depthLabel = /^z\b|depth/i;
const lateralLabel =
  /^[xy]\b|distance|lateral|position|midpoint|offset|range|c[dm]p|line|east|north/i;
const xLabel = /^x\b|\bx$|east/i;
const yLabel = /^y\b|\by$|north/i;

/**
 * The names z, x and y for up to three axes, slowest first. By custom they are in that order from
 * the fastest, unless a label says otherwise. Undefined where the labels contradict each other.
 */
export function rsfAxisNames(labels: readonly string[]): string[] | undefined {
  if (labels.length === 1) return ['z'];
  const marked = (pattern: RegExp): number[] =>
    [...labels.keys()].filter((index) => pattern.test(labels[index]));
  const depths = marked(depthLabel);
  const depth = depths[0] ?? labels.findLastIndex((label) => !lateralLabel.test(label));
  if (depths.length > 1 || depth < 0) return undefined;
  const [slow, fast = slow] = [...labels.keys()].filter((index) => index !== depth);
  const [xs, ys] = [marked(xLabel), marked(yLabel)];
  if (xs.length > 1 || ys.length > 1) return undefined;
  const x = xs.includes(slow) || ys.includes(fast) ? slow : fast;
  return labels.map((_, index) => (index === depth ? 'z' : index === x ? 'x' : 'y'));
}
