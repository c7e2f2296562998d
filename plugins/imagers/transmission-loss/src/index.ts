import { definePlugin, sourceFrequencies } from 'paraxial/plugin';
import { bandsOf } from './bands.ts';
import { lossListener } from './listener.ts';
import { options } from './options.ts';
import { partsOf } from './parts.ts';

export default definePlugin({
  kind: 'imager',
  name: 'transmission-loss',
  summary: 'Transmission loss in the ocean, along lines at given depths or over the whole field.',
  details: `The column \`tl\` is −20·log₁₀|p| in dB, where p is 1/R in free space. Silence is given as 400 dB.
The results are "line" on the axes (range, depth), "field" on (depth, range) and "ram-grid" on
(range, depth). Several frequencies or bands add a first axis. An average gives each frequency the
same weight, and bands are the base-ten ones, named by their nominal centres.`,
  options,
  directions: ['forward'],
  needs: ['host', 'waveguide', 'sides', 'source'],
  create: (chosen, sea) =>
    lossListener(partsOf(chosen, sea), bandsOf(sourceFrequencies(sea.source), chosen.average)),
});
