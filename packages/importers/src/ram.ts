import { shown } from '@paraxial/core';
import {
  parseRam,
  ramGrid,
  type Lined,
  type Pairs,
  type RamBlock,
  type RamFile,
} from '@paraxial/formats';
import { cutAt, sameRows, tableValue } from './profiles.ts';
import { Sourced, valueAt, type Translation } from './translation.ts';

type ListName = Exclude<keyof RamBlock, 'range'>;

/** RAM repeats every list in every block. These are the blocks that change one of `names`. */
function changing(blocks: readonly RamBlock[], ...names: ListName[]): RamBlock[] {
  return blocks.filter(
    (block, index) =>
      index === 0 || names.some((name) => !sameRows(block[name], blocks[index - 1][name])),
  );
}

function translateSea(file: RamFile, path: string, draped: boolean, warnings: string[]): object {
  const { zmax, rmax } = file.header;
  const { rows, lines } = cutAt(file.bathymetry, rmax.value);
  const shallowest = rows.reduce((least, [, depth]) => Math.min(least, depth), Infinity);
  const deepest = rows.reduce((most, [, depth]) => Math.max(most, depth), 0);
  if (deepest > zmax.value) {
    warnings.push(
      `${path}, line ${lines[rows.findIndex(([, depth]) => depth === deepest)]}: the seabed reaches ` +
        `${shown(deepest)} m, below zmax = ${zmax.value} m (line ${zmax.line}). RAM would reflect ` +
        'all sound at zmax; here the seabed is where the file puts it. Raise zmax, or correct the depth.',
    );
  }
  // RAM never sees what lies below its floor.
  const floor = Math.max(zmax.value, deepest);
  const water = (pairs: Pairs): Sourced => tableValue(cutAt(pairs, floor), path);
  const sediment = (pairs: Pairs): Sourced =>
    tableValue(cutAt(pairs, draped ? floor - shallowest : floor), path);
  const from = ({ range }: RamBlock, properties: object): Sourced =>
    new Sourced({ range: range.value, ...properties }, path, range.line);

  const waters = changing(file.blocks, 'waterSpeed');
  return {
    bathymetry: tableValue(file.bathymetry, path),
    water:
      waters.length === 1
        ? { speed: water(waters[0].waterSpeed) }
        : {
            between: 'step',
            profiles: waters.map((block) => from(block, { speed: water(block.waterSpeed) })),
          },
    bottom: {
      depthFrom: draped ? 'seabed' : 'surface',
      profiles: changing(file.blocks, 'bottomSpeed', 'density', 'attenuation').map((block) =>
        from(block, {
          speed: sediment(block.bottomSpeed),
          density: sediment(block.density),
          attenuation: sediment(block.attenuation),
        }),
      ),
    },
  };
}

/** RAMGeo differs from RAM only in that its bottom's depths count from the seabed. */
export function translateRam(text: string, path: string, dialect: 'ram' | 'ramgeo'): Translation {
  const file = parseRam(text, path);
  const { header, unread } = file;
  const { freq, zs, zr, rmax, dr, dz, zmplt, np } = header;
  const sourced = ({ value, line }: Lined): Sourced => new Sourced(value, path, line);
  const warnings = [...file.warnings];
  // RAM always takes two steps.
  const range = rmax.value > dr.value ? rmax.value : 2 * dr.value;
  const grid = ramGrid(header, range);
  return {
    title: file.title,
    companions: [],
    warnings,
    tree: {
      environment: {
        use: 'ocean',
        range: sourced({ ...rmax, value: range }),
        ...translateSea(file, path, dialect === 'ramgeo', warnings),
      },
      starter: { use: 'self-starter', depth: sourced(zs), frequency: sourced(freq) },
      propagator: 'split-step-pade',
      imager: {
        use: 'transmission-loss',
        depth: sourced(zr),
        rangeStep: sourced(dr),
        field: true,
        ramGrid: new Sourced(grid, path, zmplt.line),
      },
      output: ['tl.line', 'tl.grid', 'tl.csv', 'tl.png'],
    },
    remarks: {
      ...(unread && {
        'environment.range': `The profiles from ${unread.value} m on lay beyond rmax, and are left out.`,
      }),
      'environment.bottom':
        'The deepest values continue as a half-space, so no absorbing layer is needed.',
      propagator:
        "The steps are chosen to meet a tolerance. To fix them at RAM's, write\n" +
        `propagator: { use: split-step-pade, rangeStep: ${dr.value}, depthStep: ${dz.value}, terms: ${np.value} }`,
      'imager.ramGrid': 'The positions in tl.grid. Change rangeCount with the range.',
    },
    settle(values) {
      const wanted = valueAt(values, 'environment', 'range');
      if (typeof wanted !== 'number' || !(wanted > 0) || wanted === range) return [];
      const written = valueAt(values, 'imager', 'ramGrid') as Record<string, unknown> | undefined;
      if (written?.rangeCount === grid.rangeCount && written.rangeStep === grid.rangeStep) {
        written.rangeCount = ramGrid(header, wanted).rangeCount;
      }
      if (!unread || wanted <= unread.value) return [];
      return [
        `${path}, line ${unread.line}: the profiles from ${unread.value} m on lie beyond rmax, and were not read. Raise rmax in the file to use them.`,
      ];
    },
  };
}
