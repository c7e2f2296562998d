import { parseColour, type Colour, type ColourScale, type Span } from '@paraxial/plot/looking';
import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic';

const ramp = (map: (share: number) => string): Colour[] =>
  Array.from({ length: 255 }, (_, at) => parseColour(map(at / 254)));

/** With none, an image has the colours that a picture would give it. */
export const colourMaps: readonly { name: string; colours?: readonly Colour[] }[] = [
  { name: 'Automatic' },
  { name: 'Grey', colours: ramp(interpolateGreys) },
  { name: 'Blue to red', colours: ramp((share) => interpolateRdBu(1 - share)) },
  { name: 'Viridis', colours: ramp(interpolateViridis) },
  { name: 'Inferno', colours: ramp(interpolateInferno) },
  { name: 'Cividis', colours: ramp(interpolateCividis) },
  { name: 'Turbo', colours: ramp(interpolateTurbo) },
];

/** Short of the dark ends, which would hide the image. */
export const velocityColours: readonly Colour[] = ramp((share) =>
  interpolateTurbo(0.12 + 0.76 * share),
);

export const inCss = ([red, green, blue]: Colour): string => `rgb(${red} ${green} ${blue})`;

/** The scale's ends after a gain in dB. A loss moves by as much, and any other scale narrows. */
export function withGain({ low, high }: ColourScale, gain: number, isLoss: boolean): Span {
  if (isLoss) return { low: low + gain, high: high + gain };
  const [still, factor] = [low === 0 ? 0 : (low + high) / 2, 10 ** (-gain / 20)];
  return { low: still + (low - still) * factor, high: still + (high - still) * factor };
}
