import { definePlugin, griddedMedium, summariseSpeeds } from 'paraxial/plugin';
import { buildModel } from './model.ts';
import { options } from './options.ts';

const details = `\
The background is painted first, then the layers, the polygons and the bodies, each over what came
before. A cell that an interface cuts takes the mean slowness by area, so a dipping interface has no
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

A y axis makes the model 3-D, and whatever is given by points \`[x, z]\` then stands at every y. A cell
is the mean of four sections across its width in y. A y axis of one node gives a 2-D model there.
Speeds may have a \`gradient.y\`, and these shapes vary along y:

\`\`\`yaml
layers:
  - top: { through: [0, 0, 400], slope: { x: 0.1, y: -0.05 } } # a plane
    speed: 2400
  - top: { x: [0, 1000, 2000], y: [0, 2000], z: [[900, 700, 950], [1000, 850, 990]] }
    speed: 3000
bodies:
  - speed: 4500
    outlines: # narrower at 600 m than at 400 m, so it overhangs
      - { depth: 300, centre: [1000, 1000], radius: 100 }
      - { depth: 400, centre: [1000, 1000], radius: [450, 300], rotation: 30 }
      - { depth: 600, centre: [950, 1000], radius: 200 }
      - { depth: 1100, centre: [900, 1000], radius: 350 }
reflectors:
  - points: [[500, 1500, 650]] # a point diffractor
  - surface: { through: [0, 0, 200], slope: { y: 0.2 } }
\`\`\`
`;

export default definePlugin({
  kind: 'environment',
  name: 'layered-model',
  summary:
    'A speed model described in the pipeline, by layers, gradients, polygons and 3-D bodies.',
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
