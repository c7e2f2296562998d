/** Parts the traces by their value in one list, in linear time. */
function splitOnce(traces: Int32Array, key: ArrayLike<number>): Int32Array[] {
  if (traces.every((trace) => key[trace] === key[traces[0]])) return [traces];
  const groups = new Map<number, number>();
  const sizes: number[] = [];
  const groupOf = traces.map((trace) => {
    let group = groups.get(key[trace]);
    if (group === undefined) groups.set(key[trace], (group = sizes.push(0) - 1));
    sizes[group]++;
    return group;
  });
  let total = 0;
  const ends = sizes.map((size) => (total += size) - size);
  const parted = new Int32Array(traces.length);
  traces.forEach((trace, at) => (parted[ends[groupOf[at]]++] = trace));
  return ends.map((end, group) => parted.subarray(end - sizes[group], end));
}

/** The groups of traces that have the same value in each of `keys`, which have one for each trace. */
export function splitBy(traces: Int32Array, keys: readonly ArrayLike<number>[]): Int32Array[] {
  return keys.reduce(
    (groups, key) => groups.flatMap((group) => splitOnce(group, key)),
    traces.length > 0 ? [traces] : [],
  );
}

/**
 * The traces that pass a test, which is the same list if all do. A typed array's own `filter` goes
 * through a list of boxed numbers.
 */
export function kept(traces: Int32Array, test: (trace: number) => unknown): Int32Array {
  let count = 0;
  for (let at = 0; at < traces.length; at++) if (test(traces[at])) count++;
  if (count === traces.length) return traces;
  const passed = new Int32Array(count);
  for (let at = 0, next = 0; next < count; at++) if (test(traces[at])) passed[next++] = traces[at];
  return passed;
}
