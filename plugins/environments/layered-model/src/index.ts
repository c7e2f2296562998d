import { definePlugin, griddedMedium, summariseSpeeds } from 'paraxial/plugin';
import { buildModel } from './model.ts';
import { options } from './options.ts';

const details = `\
The background is painted first, then the layers, then the polygons, each over what came before.
A cell that an interface cuts takes the mean slowness by area, so a dipping interface has no
staircase and its depth is kept to a fraction of a cell. A node that lies on a flat interface is
half in each layer.

A speed with a gradient is \`value + gradient.x · (x − x₀) + gradient.z · (z − z₀)\`. The point
\`at: [x₀, z₀]\` is \`[0, 0]\` unless it is given: not the top of the layer, nor the corner of the
grid. Reflectors leave the speed alone and are not smoothed. They have the same strength for each
metre of their length at any dip, and a flat one that runs through nodes gives those nodes its
\`strength\`.

\`\`\`yaml
environment:
  use: layered-model
  axes:
    - { name: z, count: 201, step: 10 }
    - { name: x, count: 401, step: 10 }
  speed: 1500
  layers:
    - top: 300
      speed: { value: 1800, gradient: { z: 0.6 }, at: [0, 300] }
    - top: [[0, 1500], [4000, 1800]]
      speed: 3500
  polygons:
    - points: [[1500, 1300], [1800, 600], [2300, 650], [2600, 1300]]
      speed: 4500
  reflectors:
    - points: [[200, 800], [1200, 1000]]
\`\`\`
`;

export default definePlugin({
  kind: 'environment',
  name: 'layered-model',
  summary: 'A speed model described in the pipeline, by layers, gradients and polygons.',
  details,
  options,
  needs: ['host'],
  create(chosen, { host }) {
    const { speeds, summary } = host.once('layered-model', () => {
      const table = buildModel(chosen, host);
      return { speeds: table, summary: summariseSpeeds(table) };
    });
    return griddedMedium(speeds, summary);
  },
});
