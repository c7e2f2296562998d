import { piecesOf, z, type Store } from '@paraxial/core';

const asFactor = 'give it as a factor, such as 0.95';

export const speedScaleOption = z
  .number()
  .min(0.1, asFactor)
  .max(10, asFactor)
  .default(1)
  .describe('Multiplies every speed, to see whether the model is too slow or fast.');

export function scaleSpeeds(speeds: Store, scale: number): void {
  if (scale === 1) return;
  for (const [first, piece] of piecesOf(speeds)) {
    for (let at = 0; at < piece.length; at++) piece[at] *= scale;
    speeds.write(first, piece);
  }
}
