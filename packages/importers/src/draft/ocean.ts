// Transmission loss, or an inversion, in the sea that the user's files describe.
import { shown } from '@paraxial/core';
import type { Inputs, Notes } from './contracts.ts';

const isUnclear = (fact: string): boolean => fact.startsWith('unclear');

function bathymetryOf({ track, relief, cast }: Inputs, { gap, remark }: Notes): unknown {
  const path = 'environment.bathymetry';
  const unstated = 'A heading with no unit means metres. If that is wrong, name it like range_km.';
  if (track)
    return remark(path, track.statesUnits ? 'In the units of its headings.' : unstated, {
      file: track.file,
    });
  if (!relief) {
    const hint = cast ? ` The cast ends at ${shown(cast.deepest, 4)}.` : '';
    return remark(
      path,
      `Depth of the water, in metres: a number, or rows [range, depth].${hint}`,
      gap,
    );
  }
  const { file, values, coordinates } = relief;
  const lines = [
    isUnclear(values) ? '`values` is elevation or depth.' : `The grid's values are ${values}.`,
    ...(isUnclear(coordinates) ? ['`coordinates` is degrees or metres.'] : []),
  ];
  return remark(path, lines.join(' '), {
    file,
    values: isUnclear(values) ? gap : undefined,
    coordinates: isUnclear(coordinates) ? gap : undefined,
  });
}

function environmentOf(inputs: Inputs, notes: Notes): object {
  const { cast, profile, track, observations } = inputs;
  const { gap, remark } = notes;
  const reach = `How far to go from the source, in metres.${track ? ` The bathymetry ends at ${track.lastRange}.` : ''}`;
  const speed = cast ? { ctd: cast.file } : profile && { file: profile.file };
  const seabed = 'The seabed: speed in m/s, density in g/cm³, attenuation in dB per wavelength.';
  return {
    use: 'ocean',
    range: observations
      ? undefined
      : remark('environment.range', reach, (track?.statesUnits && track.lastRange) || gap),
    bathymetry: bathymetryOf(inputs, notes),
    water: speed
      ? { speed }
      : remark('environment.water', 'Its sound speed, in m/s: a number, or rows [depth, speed].', {
          speed: gap,
        }),
    halfspace: observations
      ? remark('environment.halfspace', `${seabed}\nThese are only where the search starts.`, {
          speed: 1650,
          density: 1.8,
          attenuation: 0.5,
        })
      : remark(
          'environment.halfspace',
          `${seabed}\nSand is near 1650, 1.9 and 0.8, and silt near 1575, 1.7 and 1.`,
          { speed: gap, density: gap, attenuation: gap },
        ),
  };
}

function starterOf({ relief, profile, observations }: Inputs, { gap, remark }: Notes): object {
  const sides = Object.entries(relief?.extent ?? {}).map((side) => side.join(' '));
  const place = `Where the source is, as [x, y] or [longitude, latitude].${relief ? `\nThe grid spans ${sides.join(', ')}.` : ''}`;
  return {
    use: 'self-starter',
    position: relief || profile?.isCube ? remark('starter.position', place, gap) : undefined,
    depth: remark('starter.depth', 'Of the source, in metres.', gap),
    frequency: remark(
      'starter.frequency',
      'In Hz: one, or a list.',
      observations?.frequencies ?? gap,
    ),
  };
}

function inversionOf(
  { file, hasPhase }: NonNullable<Inputs['observations']>,
  { gap, remark }: Notes,
): object {
  const sign =
    'That of the data: exp(-iwt), as paraxial writes, or exp(+iwt), as an FFT of recordings gives.';
  return {
    imager: {
      use: 'receivers',
      observed: file,
      timeFactor: hasPhase ? remark('imager.timeFactor', sign, gap) : undefined,
    },
    optimizer: {
      use: 'lbfgsb',
      unknowns: remark(
        'optimizer.unknowns',
        'The numbers to find, each with its bounds. These span mud to gravel.',
        {
          'environment.halfspace.speed': [1450, 1900],
          'environment.halfspace.density': [1.1, 2.5],
          'environment.halfspace.attenuation': [0, 2],
        },
      ),
    },
    output: ['estimate.csv', 'history.csv', 'fit.png'],
  };
}

export function oceanPipeline(inputs: Inputs, notes: Notes): Record<string, unknown> {
  const { relief, profile, observations } = inputs;
  const onMap = relief !== undefined || profile?.isCube;
  const radials =
    'It marches each bearing alone. split-step-pade-3d lets sound turn, and takes longer.';
  const stages = {
    environment: environmentOf(inputs, notes),
    starter: starterOf(inputs, notes),
    propagator: notes.remark(
      'propagator',
      onMap ? radials : 'It chooses its own grid.',
      'split-step-pade',
    ),
  };
  if (observations) return { ...stages, ...inversionOf(observations, notes) };
  const shows = onMap
    ? 'A map of the least loss in the water. Add depth: METRES for one depth.'
    : 'The loss over range and depth. Add depth: METRES for a line at one depth.';
  return {
    ...stages,
    imager: notes.remark('imager', shows, { use: 'transmission-loss' }),
    output: notes.remark('output', 'The extension picks the format.', [
      onMap ? 'tl.nc' : 'tl.csv',
      'tl.png',
    ]),
  };
}
