import { definePlugin, griddedMedium, lastCoordinate, summariseSpeeds } from 'paraxial/plugin';
import { buildModel } from './model.ts';
import { options } from './options.ts';

const details = `\
The march then runs in two-way vertical time, so the image is a time migration. RMS speeds become
interval speeds by Dix's formula, and an impossible pick is refused. The last interval speed holds
below the last pick. One function serves every trace. Several are interpolated at constant time,
linearly along a line and by natural neighbours over a plane, and the outer ones hold beyond them.

A file's header names its columns, with any unit: \`x\`, \`y\`, \`time (ms)\`, \`velocity (ft/s)\`.
Without a header they are in the order of the rows of \`picks\`, in m, s and m/s.

\`\`\`yaml
environment:
  use: velocity-picks
  kind: rms
  picks: [[0.4, 1800], [1.2, 2250], [2.5, 2900]]
  axes: [{ name: t, count: 751, step: 0.004 }]
\`\`\`
`;

export default definePlugin({
  kind: 'environment',
  name: 'velocity-picks',
  summary: 'RMS or interval speeds picked in two-way time, for time migration.',
  details,
  options,
  needs: ['host'],
  create(chosen, { host }) {
    const { speeds, summary } = host.once('velocity-picks', () => {
      const table = buildModel(chosen, host);
      return { speeds: table, summary: summariseSpeeds(table) };
    });
    const medium = griddedMedium(speeds, summary);
    return {
      ...medium,
      unbounded: chosen.axes.length === 1,
      physics: [...medium.physics, 'time-axis'],
      crossingTime: lastCoordinate(medium.grid.march) / 2,
    };
  },
});
