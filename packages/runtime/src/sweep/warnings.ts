/** Each warning of several runs once, after the names of those that gave it unless all did. */
export function pooledWarnings(
  runs: readonly { readonly name: string; readonly warnings: readonly string[] }[],
): string[] {
  return [...new Set(runs.flatMap(({ warnings }) => warnings))].map((warning) => {
    const names = runs.filter(({ warnings }) => warnings.includes(warning)).map(({ name }) => name);
    return names.length === runs.length ? warning : `${names.join(', ')}: ${warning}`;
  });
}
