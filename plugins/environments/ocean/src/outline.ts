import type { Reach, Waveguide } from 'paraxial/plugin';
import { columnAt, properties, type OpenColumn } from './column.ts';
import {
  nearlyEqual,
  onCommonKnots,
  slopeAfter,
  sortedOnce,
  type Curve,
  type Side,
} from './curve.ts';
import { extendLayers, type OpenLayer } from './layers.ts';
import type { Sea } from './sea.ts';
import { WaterColumn } from './water-column.ts';

export type Outline = Pick<Waveguide, 'physics' | 'slowest' | 'fastest' | 'reaches'>;

/** In hertz. Only whether there is absorption matters here, and not how much. */
const anyFrequency = 1000;

/** The bathymetry, and then each thickness that adds to it. */
function interfaceCurves({ bathymetry, seabed }: Sea): Curve[] {
  const sediments = 'sediments' in seabed ? seabed.sediments : [];
  return [bathymetry, ...sediments.map(({ thickness }) => thickness)];
}

/** Every range at which anything is listed, and those among them at which it may jump. */
function listedRanges(sea: Sea): { starts: number[]; doubtful: Set<number> } {
  const { water, seabed } = sea;
  const stepped = [
    ...(water.between === 'step' ? water.ranges : []),
    ...('ranges' in seabed ? seabed.ranges : []),
  ];
  const lists = [water.ranges, ...interfaceCurves(sea).map(({ knots }) => knots)];
  const repeated = lists.flatMap((list) => list.filter((range, at) => range === list[at - 1]));
  return {
    starts: sortedOnce([0, ...stepped, ...lists.flat()].filter((range) => range >= 0)),
    doubtful: new Set([...stepped, ...repeated]),
  };
}

/** Speed, density and attenuation from the surface down, the half-space included. */
function propertyCurves({ layers, halfspace }: OpenColumn): Curve[] {
  const knots = layers.flatMap(({ depths }) => depths);
  const below = halfspace && [halfspace.speed, halfspace.density, halfspace.attenuation];
  if (below) knots.push(knots.at(-1) ?? 0);
  return properties.map((name, property) => ({
    knots,
    values: [...layers.flatMap((layer) => layer[name]), ...(below ? [below[property]] : [])],
  }));
}

function sameMedium(first: OpenColumn, second: OpenColumn): boolean {
  const [these, those] = [propertyCurves(first), propertyCurves(second)];
  const floors = [these, those].map(([{ knots }]) => knots.at(-1) ?? 0);
  if (!nearlyEqual(first.seabed, second.seabed)) return false;
  if (first.halfspace === undefined && !nearlyEqual(floors[0], floors[1])) return false;
  return these.every((curve, property) => {
    const [one, other] = onCommonKnots([curve, those[property]]);
    return one.values.every((value, knot) => nearlyEqual(value, other.values[knot]));
  });
}

/** The largest |Δc|/c between two waters with the same knots. */
function speedChange(near: readonly OpenLayer[], far: readonly OpenLayer[]): number {
  let largest = 0;
  near.forEach(({ speeds }, layer) =>
    speeds.forEach((speed, knot) => {
      const other = far[layer].speeds[knot];
      if (nearlyEqual(speed, other)) return;
      largest = Math.max(largest, Math.abs(other - speed) / Math.min(other, speed));
    }),
  );
  return largest;
}

/** The extremes of all that the columns hold. */
class Contents {
  readonly least = properties.map(() => Infinity);
  readonly most = properties.map(() => -Infinity);
  variesWithDepth = false;

  add({ layers, halfspace }: Pick<OpenColumn, 'layers' | 'halfspace'>): void {
    const topSpeed = layers[0]?.speeds[0] ?? halfspace?.speed;
    const note = (value: number, property: number): void => {
      if (value < this.least[property]) this.least[property] = value;
      if (value > this.most[property]) this.most[property] = value;
      if (property === 0 && value !== topSpeed) this.variesWithDepth = true;
    };
    for (const layer of layers) {
      properties.forEach((name, property) => layer[name].forEach((value) => note(value, property)));
    }
    if (halfspace) [halfspace.speed, halfspace.density, halfspace.attenuation].forEach(note);
  }
}

/** Where the medium changes and what it holds, from the columns at both ends of each listed span. */
export function outlineSea(sea: Sea): Outline {
  const water = new WaterColumn(sea.water);
  const curves = interfaceCurves(sea);
  const { starts, doubtful } = listedRanges(sea);
  const column = (range: number, side: Side): OpenColumn =>
    columnAt(sea, water, range, side, anyFrequency);
  const contents = new Contents();
  const reaches: Reach[] = [];
  let previous: { slopes: number[]; blend: number; far: OpenColumn } | undefined;

  starts.forEach((start, index) => {
    const end = starts.at(index + 1);
    const near = column(start, 'after');
    const far = end === undefined ? near : column(end, 'before');
    contents.add(near);
    contents.add(far);

    let speedRate = 0;
    const [nearProfile, farProfile] = water.neighbours(start, 'after');
    if (end !== undefined && farProfile > nearProfile) {
      // Both ends are taken to the greater depth, since the water between them reaches it.
      const [first, second] = [
        water.strata(start, 'after', anyFrequency),
        water.strata(end, 'before', anyFrequency),
      ].map((strata) => {
        const layers: OpenLayer[] = [];
        extendLayers(layers, strata, 0, Math.max(near.seabed, far.seabed));
        contents.add({ layers });
        return layers;
      });
      speedRate = speedChange(first, second) / (end - start);
    }

    let sum = 0;
    const slopes = curves.map((curve) => (sum += slopeAfter(curve, start)));
    const blend = speedRate > 0 ? nearProfile : -1;
    const abrupt = previous !== undefined && doubtful.has(start) && !sameMedium(previous.far, near);
    const continues =
      !abrupt &&
      previous?.blend === blend &&
      previous.slopes.every((slope, at) => nearlyEqual(slope, slopes[at]));
    if (continues) {
      const last = reaches.pop()!;
      reaches.push({ ...last, speedRate: Math.max(speedRate, last.speedRate) });
    } else {
      reaches.push({ start, abrupt, slope: Math.max(...slopes.map(Math.abs)), speedRate });
    }
    previous = { slopes, blend, far };
  });

  const { least, most, variesWithDepth } = contents;
  const physics: Outline['physics'][number][] = [];
  if (variesWithDepth) physics.push('lateral-variation');
  if (most[1] > least[1]) physics.push('density');
  if (most[2] > 0) physics.push('attenuation');
  return { physics, slowest: least[0], fastest: most[0], reaches };
}
