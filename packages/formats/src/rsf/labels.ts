const depthLabel = /^z\b|depth/i;
const lateralLabel = /^[xy]\b|distance|lateral|position|midpoint|offset|range|c[dm]p|line/i;

/**
 * Which of two axes, slowest first, is depth: the fast one, as is the custom, unless a label says
 * otherwise. Undefined where both labels mean the same.
 */
export function rsfDepthAxis(slow: string = '', fast: string = ''): 0 | 1 | undefined {
  const meaning = (label: string): 'z' | 'x' | undefined =>
    depthLabel.test(label) ? 'z' : lateralLabel.test(label) ? 'x' : undefined;
  if (meaning(slow) !== undefined && meaning(slow) === meaning(fast)) return undefined;
  return meaning(slow) === 'z' || meaning(fast) === 'x' ? 0 : 1;
}
