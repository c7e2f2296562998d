import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { draft, lowSource, sandySeabed } from '../support/drafts.ts';
import { correlation, scratchFolders } from '../support/files.ts';
import { computeFile, plan } from '../support/product.ts';
import { referencePath } from './data.ts';

const newFolder = scratchFolders();
const draftOf = (...paths) =>
  draft(
    paths.map((path) => referencePath(path)),
    newFolder(),
  );
const grid = (depths, positions, step, origin) => ({
  'environment.axes.0.count': depths,
  'environment.axes.0.step': step,
  'environment.axes.1.count': positions,
  'environment.axes.1.step': step,
  ...(origin && { 'environment.axes.1.origin': origin }),
});

it('leads from the Marmousi files to their image', async () => {
  const { gaps, fill } = await draftOf('cases/marmousi/zo.su', 'cases/marmousi/vel_xfast.f32');
  const answers = grid(280, 720, 12.5, 5000);
  expect(gaps).toEqual(Object.keys(answers));
  const { values } = await computeFile(await fill(answers), ['propagator=split-step-fourier']);
  const truth = new Float32Array(
    new Uint8Array(readFileSync(referencePath('cases/marmousi/ref_xfast.f32'))).buffer,
  );
  const inside = (_, at) => at >= 40 * 720 && at < 260 * 720 && at % 720 >= 60 && at % 720 < 660;
  expect(correlation(values.filter(inside), truth.filter(inside))).toBeGreaterThan(0.89);
});

it('does not choose between the two Marmousi models', async () => {
  await expect(draftOf('cases/marmousi')).rejects.toThrow(/several files give the speeds/);
});

const sea = { ...sandySeabed, ...lowSource, 'environment.range': 2000 };
const uniform = { 'environment.water.speed': 1500 };
it.each([
  [['cases/prestack'], grid(150, 240, 10), { shots: { count: 8 } }],
  [['cases/pekeris'], {}, { frequencies: { highest: 100 } }],
  [
    ['files/acoustics-toolbox/DickinsB.env', 'files/acoustics-toolbox/DickinsB.bty'],
    {},
    { frequencies: { highest: 230 } },
  ],
  [
    ['cases/asa-wedge-3d'],
    { ...sea, ...uniform, 'starter.position': [0, 0] },
    { bearings: { count: 120 } },
  ],
  [
    ['cases/inversion'],
    {
      ...uniform,
      'environment.bathymetry': 113.1,
      'starter.depth': 69.2,
      'imager.timeFactor': 'exp(-iwt)',
    },
    { frequencies: { count: 6, lowest: 250, highest: 800 } },
  ],
  [
    ['files/ctd/castaway_data.csv'],
    { ...sea, 'environment.bathymetry': 40 },
    { stages: { environment: 'ocean' } },
  ],
  [
    ['files/ctd/CTD_with_sigma_e00.cnv', 'files/bathymetry/gebco2014.nc'],
    { ...sea, 'starter.position': [-10.2, 59.1] },
    { bearings: { count: 120 } },
  ],
  [
    ['files/bathymetry/small_crm.asc'],
    { ...sea, ...uniform, 'starter.position': [-79.8, 29.5] },
    { bearings: { count: 120 } },
  ],
  [
    ['files/segy/usgs/31_81_PR.SGY'],
    {
      'environment.axes.0.count': 200,
      'environment.axes.0.step': 10,
      'environment.speed': 2500,
      'starter.spacing': 25,
    },
    { grid: [{ count: 200 }, { count: 534 }] },
  ],
  [
    ['files/segy/segyio/f3.sgy'],
    { 'environment.axes.0.count': 30, 'environment.axes.0.step': 5, 'environment.speed': 1800 },
    { grid: [{ count: 30 }, { count: 23 }, { count: 18 }] },
  ],
])(
  'drafts a pipeline for %j that is valid once its gaps are filled',
  async (paths, answers, facts) => {
    const { fill } = await draftOf(...paths);
    const { summary, inputs } = await plan(await fill(answers));
    expect(summary).toMatchObject(facts);
    expect(
      paths.filter((path) => !inputs.some((input) => input.startsWith(referencePath(path)))),
    ).toEqual([]);
  },
);
