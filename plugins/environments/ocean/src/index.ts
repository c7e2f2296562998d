import { definePlugin, type Host, type Waveguide } from 'paraxial/plugin';
import { columnAt } from './column.ts';
import { doubtsAbout } from './doubts.ts';
import { options, type Options } from './options.ts';
import { outlineSea, type Outline } from './outline.ts';
import { readBathymetry } from './read-bathymetry.ts';
import { readSeabed } from './read-seabed.ts';
import { readWater } from './read-water.ts';
import type { Sea } from './sea.ts';
import { WaterColumn } from './water-column.ts';

const details = `\
Every table is linear between its rows and constant beyond its ends. A repeated depth is a jump,
and a repeated range a cliff. The seabed is either \`layers\` over a \`halfspace\`, which follow the
bathymetry, or a \`bottom\` of profiles in the manner of RAM and RAMGeo.

\`\`\`yaml
environment:
  use: ocean
  range: 10000
  bathymetry: [[0, 200], [10000, 120]]
  water:
    speed: [[0, 1520], [40, 1500], [200, 1495]]
    absorption: thorp
  layers:
    - { thickness: 12, speed: { top: 1550, bottom: 1600 }, density: 1.6, attenuation: 0.2 }
  halfspace: { speed: 1800, density: 2, attenuation: 0.5 }
\`\`\`
`;

function readSea(chosen: Options, host: Host): { sea: Sea; outline: Outline } {
  const bathymetry = readBathymetry(chosen.bathymetry, host);
  const sea = { bathymetry, water: readWater(chosen.water, host), seabed: readSeabed(chosen) };
  const outline = outlineSea(sea);
  for (const doubt of doubtsAbout(sea, outline.fastest, chosen.range)) host.warn(doubt);
  return { sea, outline };
}

export default definePlugin({
  kind: 'environment',
  name: 'ocean',
  summary: 'Water over a layered seabed, each changing with range, from tables or CTD casts.',
  details,
  options,
  gives: 'waveguide',
  needs: ['host'],
  create(chosen, { host }): Waveguide {
    const { sea, outline } = host.once('ocean', () => readSea(chosen, host));
    const water = new WaterColumn(sea.water);
    const { range, grid } = chosen;
    return {
      ...outline,
      range,
      steps: grid && { range: grid.rangeStep, depth: grid.depthStep },
      column: (at, frequency) => columnAt(sea, water, at, 'after', frequency),
    };
  },
});
