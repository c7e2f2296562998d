import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolders } from '../support/files.ts';
import { elbaSeabed, levelError, pressureIn, relativeError, rowsOf } from '../support/ocean.ts';
import { compute, paraxial } from '../support/product.ts';
import { referencePath } from './data.ts';

const scratch = scratchFolders();

it.each([
  ['pekeris', 'ram.in', 'tl.csv', 0.1, 0.3],
  ['pekeris', 'pipeline.yaml', 'tl.csv', 0.1, 0.3],
  ['munk', 'ram.in', 'tl.csv', 0.2, 0.7],
  ['asa-wedge', 'ram.in', 'two_way_tl.csv', 0.2, 0.6],
  ['asa-wedge', 'ram.in', 'tl.csv', 0.2, 0.6],
  ['ram-manual', 'ram.in', 'tl.csv', 0.2, 0.7],
  ['ridge', 'ram.in', 'tl.csv', 0.5, 1.5],
])('%s, from its %s, meets %s', async (name, input, reference, mean, percentile95) => {
  const out = scratch();
  const { status, stderr } = await paraxial([
    'run',
    referencePath(`cases/${name}/${input}`),
    '--out',
    out,
  ]);
  expect(status, stderr).toBe(0);
  expect(stderr).not.toContain('warning');
  const found = new Map(rowsOf(join(out, 'tl.csv')).map(([range, , loss]) => [range, loss]));
  const rows = rowsOf(referencePath(`cases/${name}/${reference}`));
  const error = levelError(
    rows.map(([range]) => found.get(range)),
    rows.map(([, loss]) => loss),
  );
  expect(error.mean).toBeLessThan(mean);
  expect(error.percentile95).toBeLessThan(percentile95);
});

// The references are fine runs of RAM, which halving their steps still moved by 0.7% to 1.8%.
it.each(['pekeris', 'munk', 'asa-wedge', 'ram-manual'])(
  '%s has the right complex pressure at its last range',
  async (name) => {
    const rows = rowsOf(referencePath(`cases/${name}/pressure_at_rmax.csv`));
    const { values, imaginary } = await compute(scratch(), {
      extends: referencePath(`cases/${name}/ram.in`),
      imager: { use: 'receivers', depth: rows.map(([depth]) => depth) },
      output: 'pressure.csv',
    });
    const found = Array.from(values, (real, at) => [real, imaginary[at]]);
    expect(
      relativeError(
        found,
        rows.map((row) => row.slice(1)),
      ),
    ).toBeLessThan(0.04);
  },
);

it.each(
  [250, 315, 400, 500, 630, 800].flatMap((hertz) => [
    [hertz, 'pml'],
    [hertz, 'transparent'],
  ]),
)(
  "pressure over clay at %d Hz is within 1%% of KRAKEN's at the default tolerance, with %s",
  async (frequency, boundary) => {
    const rows = rowsOf(referencePath('cases/inversion/observed.csv')).filter(
      ([hertz]) => hertz === frequency,
    );
    const sea = {
      ...elbaSeabed,
      water: {
        density: 1.03,
        speed: [
          [0, 1526],
          [15, 1525.5],
          [22, 1518],
          [30, 1512.5],
          [45, 1509.5],
          [70, 1508.2],
          [113.1, 1507.5],
        ],
      },
    };
    const run = {
      source: 69.2,
      frequency,
      range: 9026,
      depth: rows.map((row) => row[2]),
      boundary,
    };
    expect(
      relativeError(
        await pressureIn(scratch(), sea, run),
        rows.map((row) => row.slice(3)),
      ),
    ).toBeLessThan(0.01);
  },
);
