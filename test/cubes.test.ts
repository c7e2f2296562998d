import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { binsOf, readSegy, writeSegy } from './support/cubes.ts';
import { misfit, ricker, scratchFolders } from './support/files.ts';
import { paraxial, plan } from './support/product.ts';

const newFolder = scratchFolders();
const centre = [612_000, 6_070_000];
const [depths, depthStep] = [26, 10];
const survey = {
  centre,
  bearing: 204.3,
  hand: -1,
  counts: [41, 33],
  steps: [16, 20],
  first: [875, 110],
  by: [1, 2],
};
const fromCentre = ({ east, north }) => Math.hypot(east - centre[0], north - centre[1]);

// In 2000 m/s an exploding reflector's wave travels at 1000 m/s. This plane dips 20° to the east-north-east.
const [dip, azimuth] = [20, 70].map((degrees) => (degrees * Math.PI) / 180);
function plane({ east, north }, depth, time = 0) {
  const downDip = (east - centre[0]) * Math.sin(azimuth) + (north - centre[1]) * Math.cos(azimuth);
  return ricker(10, time - ((170 - depth) * Math.cos(dip) + downDip * Math.sin(dip)) / 1000);
}
const planeTraces = (bins) => bins.map((bin) => ({ ...bin, at: (time) => plane(bin, 0, time) }));

// At its focus a spherical wave is minus its own derivative in time, so this one gives a positive peak.
const diffractor = { ...binsOf(survey)[20 * 41 + 14], depth: 180 };
const diffraction = (bins) =>
  bins.map((bin) => {
    const distance = Math.hypot(bin.east - diffractor.east, bin.north - diffractor.north, 180);
    const wave = (time) => ricker(10, time - distance / 1000) / distance;
    return { ...bin, at: (time) => (wave(time + 1e-4) - wave(time - 1e-4)) / 2e-4 };
  });

const zAxis = { name: 'z', count: depths, step: depthStep };
const profile = () => ({ use: 'layered-model', axes: [zAxis], speed: 2000 });

const modelCube =
  (design, speed = () => 2000) =>
  (folder) => {
    const traces = binsOf(design).map((bin) => ({ ...bin, at: () => speed(bin) }));
    writeSegy(join(folder, 'model.sgy'), traces, { samples: depths, interval: 0.01 });
    return { use: 'velocity-model', file: 'model.sgy', depthStep };
  };

/** A raw model whose axes are northing and easting. */
const mapModel =
  (speed = () => 2000) =>
  (folder) => {
    const bins = binsOf({ centre, bearing: 90, counts: [51, 51], steps: [20, 20] });
    const speeds = Float32Array.from({ length: depths * bins.length }, (_, at) =>
      speed(bins[at % bins.length]),
    );
    writeFileSync(join(folder, 'model.f32'), speeds);
    const axis = (name, middle) => ({ name, count: 51, step: 20, origin: middle - 500 });
    const axes = [zAxis, axis('y', centre[1]), axis('x', centre[0])];
    return { use: 'velocity-model', file: 'model.f32', axes };
  };

function lay(traces, { model = profile, environment, starter, words, output = 'image.sgy' } = {}) {
  const folder = newFolder();
  writeSegy(join(folder, 'stack.sgy'), traces, { samples: 80, interval: 0.008, ...words });
  const pipeline = {
    environment: { ...model(folder), ...environment },
    starter: {
      use: 'zero-offset-section',
      file: 'stack.sgy',
      band: [0, 28],
      period: 1,
      ...starter,
    },
    propagator: 'split-step-fourier',
    imager: 'exploding-reflector',
    output,
  };
  writeFileSync(join(folder, 'pipeline.json'), JSON.stringify(pipeline));
  return { folder, pipeline: join(folder, 'pipeline.json') };
}

async function migrate(traces, options) {
  const { folder, pipeline } = lay(traces, options);
  const { status, stderr } = await paraxial(['run', pipeline, '--workers', '1'], { cwd: folder });
  expect(status, stderr).toBe(0);
  return { folder, stderr, image: readSegy(join(folder, 'image.sgy')) };
}

const allValues = (image) => image.flatMap(({ values }) => values);
const numbersOf = (traces) => traces.map(({ inline, crossline }) => [inline, crossline]);

function expectThePlane(image, tolerance = 0.03) {
  const middle = image.filter((trace) => fromCentre(trace) < 70);
  const expected = middle.flatMap((trace) =>
    trace.values.map((_, level) => plane(trace, level * depthStep)),
  );
  expect(middle.length).toBeGreaterThan(4);
  expect(misfit(allValues(middle), expected)).toBeLessThan(tolerance);
}

function expectTheDiffractor(image, reach) {
  const values = allValues(image);
  const peak = values.reduce(
    (best, value, at) => (Math.abs(value) > Math.abs(values[best]) ? at : best),
    0,
  );
  const { east, north } = image[Math.floor(peak / depths)];
  expect(Math.hypot(east - diffractor.east, north - diffractor.north)).toBeLessThan(reach);
  expect([(peak % depths) * depthStep, Math.sign(values[peak])]).toEqual([diffractor.depth, 1]);
}

const shuffled = (traces) => traces.map((_, index) => traces[(index * 7919) % traces.length]);

describe.concurrent('a rotated, left-handed cube over a profile', () => {
  const bins = binsOf(survey);

  it('images a dipping plane with its place, phase and amplitude, on its own bins', async () => {
    const { image, stderr } = await migrate(shuffled(planeTraces(bins)));
    expectThePlane(image);
    expect(numbersOf(image)).toEqual(numbersOf(bins));
    const errors = image.map(({ east, north }, at) =>
      Math.hypot(east - bins[at].east, north - bins[at].north),
    );
    expect(Math.max(...errors)).toBeLessThan(0.02);
    expect(stderr).not.toMatch(/warning.*stack\.sgy/);
  });

  it('focuses a diffractor, and alike when shuffled, rounded, holed and renumbered', async () => {
    const isGone = (index) => index % 11 === 3 || (index % 41) + index / 41 < 8;
    const traces = diffraction(bins);
    const zeroed = traces.map((trace, at) => (isGone(at) ? { ...trace, at: () => 0 } : trace));
    const holed = shuffled([
      ...traces.filter((_, at) => !isGone(at)),
      { dead: true, at: () => NaN },
    ]);
    const [clean, numbered, bare] = await Promise.all([
      migrate(zeroed),
      migrate(holed, {
        words: { perMetre: 1, bytes: [9, 21] },
        starter: { lineNumbers: { inlineByte: 9, crosslineByte: 21 } },
      }),
      migrate(holed, { words: { perMetre: 1 }, starter: { lineNumbers: 'none' } }),
    ]);
    expectTheDiffractor(clean.image, 0.02);
    expectTheDiffractor(numbered.image, 1);
    expect(allValues(numbered.image)).toEqual(allValues(clean.image));
    expect(numbersOf(numbered.image)).toEqual(numbersOf(bins));
    const gone = bins.filter((_, at) => isGone(at)).length;
    expect(numbered.stderr).toContain(
      `${gone} of the 1353 positions in stack.sgy have no live trace`,
    );
    const twinOf = (trace) =>
      clean.image.find(({ east, north }) => Math.hypot(east - trace.east, north - trace.north) < 1);
    expect(allValues(bare.image)).toEqual(allValues(bare.image.map(twinOf)));
  });
});

describe.concurrent('a cube and a model on another grid', () => {
  const bins = binsOf(survey);

  it('may differ in bins, extent, direction and numbering', async () => {
    const design = { centre, bearing: 294.3, counts: [25, 29], steps: [30, 25], first: [5000, 1] };
    const { image, stderr } = await migrate(planeTraces(bins), { model: modelCube(design) });
    expect(stderr).not.toMatch(/interpolated/);
    expectThePlane(image);
    expect(numbersOf(image)).toEqual(numbersOf(binsOf(design)));
  });

  it('may be at an angle, as to a model in eastings and northings', async () => {
    const [dipping, focused] = await Promise.all(
      [planeTraces, diffraction].map((traces) => migrate(traces(bins), { model: mapModel() })),
    );
    expectThePlane(dipping.image);
    expectTheDiffractor(focused.image, 15);
    expect(dipping.image).toHaveLength(51 * 51);
    expect(dipping.stderr).toMatch(/bearing of 114\.3°, and the model's x on 90°.*interpolated/);
  });

  it.each([
    ['parallel', (speed) => modelCube({ ...survey, bearing: 24.3, counts: [45, 37] }, speed)],
    ['at an angle', mapModel],
  ])('puts each trace over its own speed where they are %s', async (_, model) => {
    // Waves that go straight down through columns of their own speeds meet a flat reflector at 150 m.
    const speed = ({ east, north }) => 2000 + 0.3 * (east - centre[0]) - 0.2 * (north - centre[1]);
    const traces = bins.map((bin) => ({
      ...bin,
      at: (time) => ricker(10, time - 300 / speed(bin)),
    }));
    const { image } = await migrate(traces, { model: model(speed) });
    const inner = image.filter((trace) => fromCentre(trace) < 170);
    const expected = inner.flatMap((trace) =>
      trace.values.map((_, level) => ricker(10, (2 * (level * depthStep - 150)) / speed(trace))),
    );
    expect(misfit(allValues(inner), expected)).toBeLessThan(0.03);
  });

  it("takes a model on the survey's own axes from an origin, and stays on the map", async () => {
    const axes = [zAxis, { name: 'y', count: 41, step: 16 }, { name: 'x', count: 33, step: 20 }];
    const options = { environment: { axes } };
    await expect(plan(lay(planeTraces(bins), options).pipeline)).rejects.toThrow(
      /outside the model.*starter\.origin: \{ x, y \}/,
    );
    const starter = { origin: { x: 0, y: 0 } };
    const { image } = await migrate(planeTraces(bins), { ...options, starter });
    expectThePlane(image);
    expect(numbersOf(image)).toEqual(numbersOf(bins));
  });

  it('asks for the spacing of a cube with no coordinates, and then matches line numbers', async () => {
    const bare = planeTraces(bins).map(({ east, north, ...trace }) => trace);
    const model = modelCube({ ...survey, counts: [45, 35], first: [873, 108] });
    await expect(plan(lay(bare, { model }).pipeline)).rejects.toThrow(
      /starter\.spacing to \{ x, y \}/,
    );
    expectThePlane((await migrate(bare, { model, starter: { spacing: { x: 16, y: 20 } } })).image);
  });

  it('takes a section to hold all along y, and says so', async () => {
    const model = modelCube({ ...survey, counts: [45, 1] });
    const { image, stderr } = await migrate(planeTraces(bins), { model });
    expectThePlane(image);
    expect(stderr).toMatch(/is a cube, and the model is one section/);
  });

  it('migrates a line in the section beneath it', async () => {
    const line = planeTraces(binsOf({ centre, bearing: 70, counts: [61, 1], steps: [12, 1] }));
    const model = mapModel();
    await expect(plan(lay(line, { model }).pipeline)).rejects.toThrow(
      /one line, but the model is a cube.*environment\.beneath/,
    );
    const northward = planeTraces(binsOf({ ...survey, bearing: 0, counts: [30, 1] }));
    const square = modelCube({ ...survey, bearing: 90 });
    await expect(plan(lay(northward, { model: square }).pipeline)).rejects.toThrow(/beneath/);
    const { image } = await migrate(line, { model, environment: { beneath: 'stack.sgy' } });
    expect(image).toHaveLength(61);
    expectThePlane(image);
  });

  it('refuses gathers', async () => {
    const gathers = planeTraces([...bins, ...bins]);
    await expect(plan(lay(gathers).pipeline)).rejects.toThrow(
      /both lie at y = 0 m, x = 0 m.*Stack/,
    );
  });
});

it('inspect tells the geometry of a cube', async () => {
  const { folder } = lay(planeTraces(binsOf(survey).slice(3)));
  const { stdout } = await paraxial(['inspect', 'stack.sgy'], { cwd: folder });
  expect(stdout.replaceAll(/ +/g, ' ').split('\n')).toEqual(
    expect.arrayContaining([
      'geometry cube',
      'inlines first 110, last 174, increment 2, count 33, changeAlong x',
      'crosslines first 875, last 915, increment 1, count 41, changeAlong y',
      'spacing x 20, y 16',
      'bearing 114.3',
      'missingTraces 3',
    ]),
  );
});
