// Our Arrow and Parquet files, in readers that share no code with their writers.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gridTable } from '@paraxial/core';
import { findWriter } from '@paraxial/formats';
import { expect, it } from 'vitest';
import { scratchFolders } from '../support/files.ts';
import { root } from '../support/product.ts';
import { follow } from '../manual/follow.ts';

const newFolder = scratchFolders();

/** The script's `found`. */
function withReaders(script, cwd) {
  const python = join(root, 'node_modules/.readers/bin/python');
  const program = `${script}\nimport json\nprint(json.dumps(found))`;
  const text = execFileSync(python, ['-c', program], { cwd, encoding: 'utf8' });
  return JSON.parse(text.trimEnd().split('\n').at(-1));
}

it('the page on reading results finds the same loss in every format', async () => {
  const { cwd, steps } = await follow('docs/reading-results.md', newFolder());
  const blocks = (language) =>
    steps.filter(({ left }) => left === language).map(({ text }) => text);
  const { same, unit, answers, line } = withReaders(
    `${blocks('python').join('\n')}
flat = loss.ravel()
grid = dict(zip(coordinates, np.meshgrid(*coordinates.values(), indexing="ij")))
found = {
  "same": [bool(np.array_equal(flat, np.float32(other).ravel())) for other in (rows["tl_db"].to_numpy(), array, columns["tl_db"])]
    + [bool(np.array_equal(grid[name].ravel(), rows[name + "_m"].to_numpy())) for name in ("range", "depth")]
    + [array.shape == loss.shape, bool(least == flat.min())],
  "unit": units["tl_db"],
  "answers": [duckdb.sql(query).fetchall() for query in ${JSON.stringify(blocks('sql'))}],
  "line": np.stack([grid["range"], loss], -1)[grid["depth"] == 46].tolist(),
}`,
    cwd,
  );
  expect([same, unit]).toEqual([Array(7).fill(true), 'dB']);
  const [fromParquet, fromCsv, members, metadata] = answers;
  expect(line).toHaveLength(100);
  expect(fromParquet).toEqual(line);
  expect(fromCsv.map((row) => row.map(Math.fround))).toEqual(line);
  // The slower seabed traps less of the sound.
  expect(members.map(([name]) => name)).toEqual(['speed-1550', 'speed-1800']);
  expect(members[0][1]).toBeGreaterThan(members[1][1] + 1);
  expect(Object.fromEntries(metadata)['paraxial.version']).toBe('1');
});

it('pyarrow and DuckDB read every bit, coordinate and label, over several row groups', async () => {
  const cwd = newFolder();
  const axis = (name, count, more) => ({ name, count, step: 1, origin: 0, unit: 'm', ...more });
  const count = 3 * 300 * 301;
  const single = Float32Array.from({ length: count }, (_, row) => row / 7);
  const double = Float64Array.from({ length: count }, (_, row) => -row / 3);
  double.set([NaN, Infinity], count - 2);
  const site = (x) => ({
    x: Float64Array.of(x, x + 10),
    y: Float64Array.of(0, 0),
    depth: Float64Array.of(5, 5),
  });
  const tables = {
    cube: gridTable(
      {
        title: 'Søren’s "cube"',
        axes: [
          axis('case', 3, { unit: '', labels: ['=a', 'θ, b', ''] }),
          axis('z', 300, { step: 0.1 }),
          axis('x', 301, { nodes: Array.from({ length: 301 }, (_, node) => node ** 2) }),
        ],
        columns: [
          { name: 'speed', unit: 'm/s' },
          { name: 're', unit: '' },
        ],
      },
      [single, double],
    ),
    shots: gridTable(
      {
        title: 'Shots',
        axes: [axis('t', 2, { unit: 's', step: 0.004 }), axis('trace', 4, { unit: '' })],
        columns: [{ name: 'amplitude', unit: '' }],
        shots: [7, 9].map((label) => ({
          label,
          source: { x: label, y: 0, depth: 2 },
          receivers: site(100 * label),
        })),
      },
      [single.subarray(0, 8)],
    ),
  };
  for (const name of ['cube.parquet', 'cube.arrow', 'shots.parquet']) {
    const [pieces] = await findWriter(name).encode(tables[name.split('.')[0]], name);
    writeFileSync(join(cwd, name), Buffer.concat([...pieces]));
  }
  const found = withReaders(
    `import duckdb, numpy as np, pyarrow as pa, pyarrow.parquet as pq
file, arrow, row = pq.ParquetFile("cube.parquet"), pa.ipc.open_file("cube.arrow").read_all(), np.arange(${count})
arrow.validate(full=True)
wanted = {"case": np.array(["=a", "θ, b", ""], dtype=object)[row // 90300], "z_m": row // 301 % 300 / 10, "x_m": (row % 301) ** 2.0,
  "speed_m/s": np.float32(row / 7), "re": np.append(-row[:-2] / 3, [np.nan, np.inf])}
read = [{name: file.read()[name].to_numpy() for name in wanted}, duckdb.sql("FROM 'cube.parquet'").fetchnumpy(),
  {"speed_m/s": arrow["speed"].to_numpy(), "re": arrow["re"].to_numpy()}]
for columns in read:
  for name, values in columns.items():
    np.testing.assert_array_equal(values, wanted[name], strict=True)
found = {"groups": file.num_row_groups, "names": list(read[1]),
  "titles": [each[b"paraxial.title"].decode() for each in (file.metadata.metadata, arrow.schema.metadata)],
  "picked": duckdb.sql("SELECT count(*) FROM 'cube.parquet' WHERE z_m = 0.3 AND \\"case\\" = 'θ, b'").fetchone()[0],
  "gaps": duckdb.sql("SELECT count(*) FROM 'cube.parquet' WHERE isnan(re) OR re > 0").fetchone()[0],
  "trace": pq.read_table("shots.parquet").to_pylist()[7]}`,
    cwd,
  );
  expect(found).toMatchObject({
    groups: 3,
    names: ['case', 'z_m', 'x_m', 'speed_m/s', 're'],
    titles: Array(2).fill('Søren’s "cube"'),
    picked: 301,
    gaps: 2,
    trace: { t_s: 0.004, trace: 3, shot: 9, source_x_m: 9, receiver_x_m: 910, amplitude: 1 },
  });
});
