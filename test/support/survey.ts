import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ricker, writeSu } from './files.ts';

export const smallPipeline = `# A small survey, by Søren
environment:
  use: velocity-model
  file: velocity.f32
  axes:
    - { name: z, count: 40, step: 10 }
    - { name: x, count: 64, step: 10 }
starter:
  use: zero-offset-section
  file: section.su
  band: [2, 30]
propagator: { use: implicit-fd, angle: 65 }
imager: exploding-reflector
output: [image.npy]
`;

export const smallSpeeds = () =>
  Float32Array.from(
    { length: 40 * 64 },
    (_, at) => 2000 + 20 * Math.floor(at / 64) + 3 * (at % 64),
  );

export const smallTraces = () =>
  Array.from({ length: 64 }, (_, trace) => ({
    x: 10 * trace,
    at: (time) => ricker(12, time - Math.hypot(0.2, (trace - 30) / 110)),
  }));

/** Lays a small migration job in `folder`, and gives the path of its pipeline. */
export function writeSmallSurvey(folder) {
  writeFileSync(join(folder, 'velocity.f32'), smallSpeeds());
  writeSu(join(folder, 'section.su'), smallTraces(), { samples: 400, interval: 0.005 });
  writeFileSync(join(folder, 'pipeline.yaml'), smallPipeline);
  return join(folder, 'pipeline.yaml');
}
