import { definePlugin, griddedMedium, summariseSpeeds } from 'paraxial/plugin';
import { loadModel } from './model.ts';
import { options } from './options.ts';

const details = `\
Give true interval speeds in depth, at the nodes: halving them for zero-offset data is done for
you. The format is told from the file's content. A single trace, or a lone z axis, is a profile
that holds everywhere. A cube needs a cube of traces, or \`beneath\` for a line.

| Format | Its grid comes from |
| --- | --- |
| SEG-Y, SU | \`depthStep\`, and the positions in the headers (or \`spacing\`). They may form a line or a cube, in any order; gaps, dead traces and uneven positions are interpolated in slowness. |
| RSF | The header, or \`axes\`. Axes 1, 2 and 3 are depth, x and y unless the labels say otherwise. Lengths in km or ft are converted, and those with no unit are metres. |
| NPY | \`axes\`, slowest first. The counts may be left out. |
| Raw | \`axes\` with counts, slowest first. Little-endian float32, unless \`byteOrder\` or \`type\` says otherwise. |

Speeds that are not numbers between 20 and 30,000 m/s are refused. So is a raw section that is far
smoother when read with its axes exchanged. A model that looks halved, in ft/s or on its side gets
a warning.

\`\`\`yaml
environment:
  use: velocity-model
  file: velocity.f32
  axes:
    - { name: z, count: 280, step: 12.5 }
    - { name: x, count: 720, step: 12.5, origin: 5000 }
  smoothing: { x: 50, z: 25 }
\`\`\`
`;

export default definePlugin({
  kind: 'environment',
  name: 'velocity-model',
  summary: 'A speed model read from a SEG-Y, SU, RSF, NPY or raw file.',
  details,
  options,
  needs: ['host'],
  create(chosen, { host }) {
    const { speeds, summary, storedOrder } = host.once('velocity-model', () => {
      const model = loadModel(chosen, host);
      return { ...model, summary: summariseSpeeds(model.speeds) };
    });
    return { ...griddedMedium(speeds, summary), storedOrder };
  },
});
