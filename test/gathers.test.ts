import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { misfit, readNpy, ricker, scratchFolders } from './support/files.ts';
import { crestOf, largest, migrator, nodesOf, peak, traceAt } from './support/imaging.ts';
import { paraxial } from './support/product.ts';
import { mirrorEcho, series, shotTraces } from './support/shots.ts';

const newFolder = scratchFolders();
const onLine = (places) => places.map((x) => [x, 0, 0]);
const radians = (degrees) => (degrees * Math.PI) / 180;
const flat = (depth, dimensions) => mirrorEcho({ depth, strength: 0.2, peak, dimensions });

describe('angle gathers of a reflector at 400 m', () => {
  const traces = shotTraces(
    onLine(series(440, 70, 17)),
    () => onLine(series(0, 40, 51)),
    flat(400),
  );
  const migrate = migrator(newFolder(), traces, [51, 101], 125);
  const imager = { use: 'angle-gathers', positions: 1000, maxAngle: 70, angleStep: 1 };

  it.each([1, 0.95, 1.05])(
    'follow the residual moveout at %f times the speed, and stack to the image',
    async (ratio) => {
      const [gathers, image] = await migrate(imager, {
        speed: 2000 * ratio,
        starter: { band: [1, 28], period: 1.2 },
      });
      for (const angle of [-40, -30, -20, 0, 20, 30, 40]) {
        // The ray parameter and the vertical delay are those of the true reflection.
        const depth =
          (400 * Math.sqrt(ratio ** 2 - Math.sin(radians(angle)) ** 2)) / Math.cos(radians(angle));
        expect(Math.abs(crestOf(traceAt(gathers, 1000, angle), depth) - depth)).toBeLessThan(1);
      }
      const byAngle = nodesOf(gathers.axes[2]).map((angle) => traceAt(gathers, 1000, angle));
      const stack = byAngle[0].map((_, level) => byAngle.reduce((sum, one) => sum + one[level], 0));
      expect(misfit(stack, traceAt(image, 1000))).toBeLessThan(0.02);
    },
  );
});

describe('the angle axis', () => {
  /** The echo of the plane through (1000, 500) that deepens along x at `dip` degrees. */
  const dipping = (dip) => (source, receiver, time) => {
    const normal = [-Math.sin(radians(dip)), Math.cos(radians(dip))];
    const distance = (1000 - source[0]) * normal[0] + 500 * normal[1];
    const mirror = [source[0] + 2 * distance * normal[0], 2 * distance * normal[1]];
    const range = Math.hypot(receiver[0] - mirror[0], mirror[1]);
    return ricker(peak, time - range / 2000) / Math.sqrt(range);
  };
  const imager = {
    use: 'angle-gathers',
    positions: 1000,
    maxOffset: 400,
    fullDepth: 0,
    angleStep: 1,
  };
  /** The angles at which the event has over half its greatest strength. */
  function litAngles(gathers) {
    const angles = nodesOf(gathers.axes[2]);
    const strengths = angles.map((angle) => traceAt(gathers, 1000, angle)[50]);
    return angles.filter((_, at) => strengths[at] > Math.max(...strengths) / 2);
  }

  it.each([0, 20])('is lit where the offsets reach, under a dip of %i°', async (dip) => {
    // The rays that meet at (1000, 500) lie at the dip ± the angle from the vertical.
    const offsetAt = (angle) =>
      500 * (Math.tan(radians(dip + angle)) - Math.tan(radians(dip - angle)));
    const [least, most] = [offsetAt(-10), offsetAt(30)];
    const spread = ([x]) => onLine(series(x + least, (most - least) / 40, 41));
    const traces = shotTraces(onLine(series(450 + 10 * dip, 60, 16)), spread, dipping(dip));
    const [gathers] = await migrator(
      newFolder(),
      traces,
      [61, 126],
      110,
    )(imager, { starter: { band: [3, 26], period: 1.1, aperture: 200 } });
    const lit = litAngles(gathers);
    expect(Math.abs(lit[0] + 10)).toBeLessThanOrEqual(2);
    expect(Math.abs(lit.at(-1) - 30)).toBeLessThanOrEqual(2);
    for (const angle of [6, 10, 14]) {
      expect(Math.abs(crestOf(traceAt(gathers, 1000, angle), 500) - 500)).toBeLessThan(2);
    }
  });
});

describe('offset gathers', () => {
  const folder = newFolder();
  const spread = ([x]) => onLine(series(x - 500, 20, 51));
  const migrate = migrator(
    folder,
    shotTraces(onLine([600, 900, 2000]), spread, flat(300)),
    [41, 131],
    80,
  );
  const use = 'offset-gathers';

  it('put the event where the two rays take the time of the echo', async () => {
    const imager = { use, positions: 700, maxOffset: 100 };
    const [gathers] = await migrate(imager, { starter: { shots: 1 } });
    expect(gathers.axes[2]).toEqual({
      name: 'offset',
      count: 11,
      step: 20,
      origin: -100,
      unit: 'm',
    });
    for (const half of [-60, 0, 60]) {
      // The source is as far from (x − h, z) as its mirror image is from (x + h, z).
      const depth = 300 + ((100 + half) ** 2 - (100 - half) ** 2) / 1200;
      expect(Math.abs(crestOf(traceAt(gathers, 700, half), depth) - depth)).toBeLessThan(3);
    }
  });

  it.each([
    ['windows', { aperture: 0 }, {}],
    [
      'windows in double precision',
      { aperture: 0 },
      { propagator: { use: 'pspi', precision: 'double' } },
    ],
    ['a finer grid', { aperture: 0, spacing: 10 }, {}],
  ])('are the image at zero offset, over %s', async (_, given, more) => {
    const starter = { ...given, band: [8, 22], period: 0.7 };
    const positions = [2000, 100, 700, 1360, 703];
    const [gathers, image] = await migrate({ use, positions }, { starter, ...more });
    const [plain] = await migrate('cross-correlation', { starter, ...more });
    expect([gathers.name, image.name]).toEqual(['gathers', 'image']);
    expect(misfit(image.values, plain.values)).toBe(0);
    expect(nodesOf(gathers.axes[1])).toEqual([100, 700, 1360, 2000]);
    for (const x of nodesOf(gathers.axes[1])) {
      expect(misfit(traceAt(gathers, x, 0), traceAt(plain, x))).toBeLessThan(1e-5);
    }
  });

  it('take nothing from beyond a window, nor from a shot whose window misses them', async () => {
    const [gathers] = await migrate(
      { use, positions: 1560 },
      { starter: { aperture: 0, band: [5, 25], period: 1 } },
    );
    const isLive = (half) => largest(traceAt(gathers, 1560, half)) > 0;
    expect(nodesOf(gathers.axes[2]).filter(isLive)).toEqual(series(-60, 20, 7));
  });

  it.each([
    [undefined, series(400, 100, 19)],
    [{ every: 1000 }, [0, 1000, 2000]],
    [{ every: 495, first: 140, last: 1200 }, [140, 640, 1140]],
  ])('stand where %j puts them', async (positions, expected) => {
    const [gathers] = await migrate({ use, positions }, { starter: { band: [10, 12] } });
    expect(nodesOf(gathers.axes[1])).toEqual(expected);
  });

  it.each([
    [{ positions: [700, 2700] }, /x = 2700 m would lie outside the model.*from 0 to 2600 m/s],
    [{ positions: { every: 100, first: 900, last: 500 } }, /beyond the last.*Exchange/s],
    [{ positions: { x: 700, y: 0 } }, /job is 2-D.*x alone/s],
    [{ along: 'y' }, /job is 2-D.*Leave out/s],
    [{ maxOffset: 0.2 }, /one cell.*in metres/s],
    [{ maxOffset: 5000 }, /half-offsets of up to.*Lower `maxOffset`/s],
    [{ use: 'angle-gathers', maxAngle: 5, angleStep: 6 }, /Lower `angleStep`/],
  ])('refuse %j', async (options, message) => {
    await expect(migrate({ use, ...options })).rejects.toThrow(message);
  });

  it.each(['angle-gathers', 'deconvolution'])(
    '%s has the same bits on one worker and on three',
    async (imager) => {
      const [alone] = await migrate(imager, { starter: { aperture: 0, band: [5, 25], period: 1 } });
      await paraxial(['run', 'pipeline.json', '--workers', '3'], { cwd: folder });
      expect(misfit(readNpy(join(folder, 'result.npy')).values, alone.values)).toBe(0);
    },
  );
});

describe('gathers in 3-D', () => {
  const patch = ([x, y]) =>
    series(x - 280, 40, 15).flatMap((east) =>
      series(y - 280, 40, 15).map((north) => [east, north, 0]),
    );
  const traces = shotTraces([[400, 340, 0]], patch, flat(200, 3));
  const migrate = migrator(newFolder(), traces, [28, 41, 36], 56);
  const settings = {
    starter: { aperture: 0, band: [4, 26], period: 0.6 },
    boundary: { use: 'sponge', cells: 9 },
  };
  const positions = { x: [20, 340, 460], y: [300, 380] };

  it.each([
    ['x', 60],
    ['y', -40],
  ])('have their offsets and angles along %s', async (along, fromSource) => {
    const imager = { use: 'angle-gathers', positions, along, fullDepth: 0 };
    const [angles, image, offsets] = await migrate(imager, settings);
    expect(angles.axes.map(({ name, unit }) => `${name} ${unit}`)).toEqual([
      'z m',
      'y m',
      'x m',
      'angle deg',
    ]);
    expect(offsets.name).toBe('offset-gathers');
    expect(traceAt(offsets, 380, 340, 0)).toEqual(traceAt(image, 380, 340));
    const depthAt = (half) => crestOf(traceAt(offsets, 300, 460, half), 200);
    expect(Math.abs((depthAt(40) - depthAt(-40)) / 80 - fromSource / 200)).toBeLessThan(0.04);
    const strengths = nodesOf(angles.axes[3]).map((angle) => traceAt(angles, 300, 460, angle)[20]);
    const strongest = nodesOf(angles.axes[3])[strengths.indexOf(Math.max(...strengths))];
    expect(Math.abs(radians(strongest) - Math.atan(fromSource / 200))).toBeLessThan(radians(4));
  });

  it('refuse positions that name no axis', async () => {
    await expect(migrate({ use: 'offset-gathers', positions: [300] })).rejects.toThrow(
      /3-D.*x: …, y: …/s,
    );
  });
});
