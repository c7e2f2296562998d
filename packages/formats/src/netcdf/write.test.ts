import { gridTable } from '@paraxial/core';
import { expect, it } from 'vitest';
import { axis, numberedTable, refusal, scratchFolder } from '../files.fixture.ts';
import { expectClose } from '../grids/grids.fixture.ts';
import { findWriter, inspectGrid } from '../index.ts';
import { ncdump, withNetcdf4 } from './library.fixture.ts';

const { folder, write } = scratchFolder();

/** As the NetCDF library reads it, with null for a masked value. */
async function readBack(table) {
  await write('result.nc', table);
  return withNetcdf4(
    folder,
    `file = Dataset('result.nc')
attributes = lambda owner: {name: numpy.asarray(owner.getncattr(name)).tolist() for name in owner.ncattrs()}
def values(variable):
    found = variable[:]
    if found.dtype == 'S1': return [row.tobytes().rstrip(b'\\0').decode() for row in found.data]
    return found.ravel().tolist()
result = dict(attributes(file), variables={
    name: dict(attributes(variable), dimensions=variable.dimensions, type=str(variable.dtype), values=values(variable))
    for name, variable in file.variables.items()})`,
  );
}

it('ncdump reads a section', async () => {
  const mapFrame = { east: 5e5, north: 6e6, bearing: 30 };
  const path = await write(
    'image.nc',
    numberedTable(axis('z', 2, 0.1, 0.2), axis('x', 2, 10), { mapFrame }),
  );
  expect(ncdump('-k', path)).toBe('64-bit offset\n');
  const text = ncdump(path).replace(/\s+/g, ' ');
  for (const line of [
    'float amplitude(z, x) ;',
    'z:positive = "down" ;',
    ':Conventions = "CF-1.8" ;',
    ':map_bearing = 30. ;',
    'z = 0.2, 0.3 ;',
    'amplitude = 0, 0.0009765625, 1, 1.000977 ;',
  ]) {
    expect(text).toContain(line);
  }
  expect((await inspectGrid(path))['amplitude(z, x)']).toMatchObject({ shape: '2 × 2', min: 0 });
});

it('a map has its columns, its gaps, its longitudes and its projection', async () => {
  const degree = (6378137 * Math.PI) / 180;
  const description = {
    title: 'Loss',
    axes: [axis('depth', 1, 1, 30), axis('y', 2, 1000), axis('x', 3, degree, -degree)],
    columns: [
      { name: 'tl', unit: 'dB' },
      { name: 'phase', unit: '°' },
    ],
    origin: { longitude: 179.5, latitude: 0 },
  };
  const { variables, ...file } = await readBack(
    gridTable(description, [
      Float32Array.of(60, NaN, 62.5, 63, 64, 65),
      Float64Array.of(0.1, 0.2, NaN, 0.4, 0.5, 0.6),
    ]),
  );
  expect(file).toMatchObject({ title: 'Loss', source_longitude: 179.5, source_latitude: 0 });
  expect(variables).toMatchObject({
    tl: {
      type: 'float32',
      dimensions: ['depth', 'y', 'x'],
      units: 'dB',
      coordinates: 'lon lat',
      grid_mapping: 'crs',
      values: [60, null, 62.5, 63, 64, 65],
    },
    phase: { type: 'float64', units: 'degree', values: [0.1, 0.2, null, 0.4, 0.5, 0.6] },
    depth: { standard_name: 'depth', positive: 'down', values: [30] },
    x: { standard_name: 'projection_x_coordinate', units: 'm' },
    lon: { dimensions: ['y', 'x'], units: 'degrees_east' },
    crs: {
      grid_mapping_name: 'azimuthal_equidistant',
      longitude_of_projection_origin: 179.5,
      semi_major_axis: 6378137,
      inverse_flattening: expect.closeTo(298.257223563, 9),
    },
  });
  expectClose(variables.lon.values, [178.5, 179.5, 180.5, 178.5, 179.5, 180.5], 1e-6);
  // A degree of latitude is 110574 m at the equator.
  expectClose(variables.lat.values, [0, 0, 0, ...Array(3).fill(1000 / 110574)], 1e-6);
});

it.each([[['15', 'wide angle']], [['15°', 'Padé, wide']]])(
  "users' names, unordered nodes and the labels %j survive",
  async (labels) => {
    const title = 'Färöer "bank";\n} 海';
    const description = {
      title,
      axes: [
        { ...axis('scheme', 2, 1), labels },
        { ...axis('depth', 3, 1), nodes: [30, 10, 20] },
      ],
      columns: ['2 Hz/loss', 'Depth'].map((name) => ({ name, unit: '' })),
    };
    const values = Float32Array.of(1, 2, 3, 4, 5, 6);
    expect(await readBack(gridTable(description, [values, values]))).toMatchObject({
      title,
      variables: {
        scheme_label: { values: labels },
        depth_value: { values: [30, 10, 20] },
        v2_Hz_loss: {
          long_name: '2 Hz/loss',
          coordinates: 'scheme_label depth_value',
          values: [...values],
        },
        Depth_2: { long_name: 'Depth' },
      },
    });
  },
);

it('a result of many pieces is whole, and is left as it was', async () => {
  const values = Float32Array.from({ length: 200_001 }, (_, at) => (at === 70_000 ? NaN : at));
  const before = values.slice();
  const description = {
    title: 'Long',
    axes: [axis('t', values.length, 0.5)],
    columns: [{ name: 'p', unit: 'Pa' }],
  };
  const { variables } = await readBack(gridTable(description, [values]));
  expectClose(
    variables.p.values.map((value) => value ?? -1),
    before.map((value) => (Number.isNaN(value) ? -1 : value)),
    0,
  );
  expect(variables.t.values.at(-1)).toBe(100_000);
  expect(Buffer.from(values.buffer).equals(Buffer.from(before.buffer))).toBe(true);
});

it('a result too large for the format is refused before the run', () => {
  const description = {
    title: 'Vast',
    axes: [axis('y', 2 ** 15, 1), axis('x', 2 ** 14, 1)],
    columns: ['re', 'im'].map((name) => ({ name, unit: '' })),
  };
  expect(refusal(() => findWriter('vast.nc').check(description, 'vast.nc'))).toMatch(
    /vast.nc: the result has 536870912 nodes.*\.arrow/,
  );
});
