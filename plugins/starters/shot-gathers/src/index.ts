import {
  axesForShots,
  definePlugin,
  extremes,
  firstFrequencyOf,
  fromTimeZero,
  indexShots,
  InputError,
  lastCoordinate,
  nodeCount,
  openTraces,
  parsevalScale,
  planShots,
  readWavelet,
  shotTraces,
  shown,
  traceOperators,
  traceSpectraTable,
  type Axis,
  type Records,
  type Starter,
  type TraceFile,
} from 'paraxial/plugin';
import { gatherOptions } from './options.ts';
import { mostTraces, requireSignal, shotReader, shotSpectra } from './reading.ts';

const mostNodes = 1e8;

/** The model's extent at another step. */
function respaced(model: readonly Axis[], step: number): Axis[] {
  const axes = model.map((axis) => {
    const count = Math.ceil((lastCoordinate(axis) - axis.origin) / step - 1e-6) + 1;
    return { ...axis, count, step };
  });
  if (nodeCount(axes) <= mostNodes && axes.every(({ count }) => count > 2)) return axes;
  throw new InputError({
    problem: `a step of ${shown(step)} m gives ${axes.map(({ count }) => count).join(' × ')} positions across the model`,
    cure: 'Give it in metres, near a quarter of the shortest wavelength.',
    option: ['spacing'],
  });
}

export default definePlugin({
  kind: 'starter',
  name: 'shot-gathers',
  summary: 'Shots from a prestack SEG-Y or SU file, for shot-profile migration in 2-D or 3-D.',
  details: `The headers are indexed once, and each shot is read when its turn comes, so the file may be far larger
than memory. A shot is all the traces with one source position. Sources and receivers may lie between
nodes and at any depth, and each trace's recording delay is honoured. The source's wave and the
receivers', reversed in time, are marched down side by side, each shot over its own aperture. Speeds are not halved.`,
  options: gatherOptions,
  direction: 'forward',
  waves: 'shots',
  fitting: true,
  needs: ['host', 'medium'],
  create(options, { host, medium }): Starter {
    const { file, spacing } = options;
    const model = axesForShots(medium);
    const open = (): TraceFile => openTraces(host.input(file), options);
    const index = host.once('index', () => {
      const found = indexShots(open(), options, medium, host);
      found.warnings.forEach((warning) => host.warn(warning));
      host.later(() => requireSignal(shotReader(open, found, options), found, options));
      return found;
    });
    const { shots, samples, sampleInterval, mapFrame } = index;
    const spans = shots.map(({ delays }) => extremes(delays));
    const times = {
      name: file,
      samples,
      interval: sampleInterval,
      earliest: spans.reduce((soFar, { least }) => Math.min(soFar, least), Infinity),
      latest: spans.reduce((soFar, { greatest }) => Math.max(soFar, greatest), -Infinity),
    };
    const lateral = spacing === undefined ? model : respaced(model, spacing);
    const components = ['source', 'receiver'];
    const { survey, band, length, fire } = planShots(
      {
        shots,
        lateral,
        components,
        mapFrame,
        spacedBy: 'starter.spacing',
        times,
        options,
        readWavelet,
      },
      { host, medium },
    );

    const most = mostTraces(index);
    const perTrace = 4 * samples + 8 * band.harmonics.length;
    host.reserve(most * perTrace, 'thread', `a shot of ${most} traces`);
    const spectraOf = shotSpectra(shotReader(open, index, options), index, {
      length,
      harmonics: band.harmonics,
    });
    const scales = band.gains.map((gain) => gain * parsevalScale(survey));
    const records: Records = {
      ...traceOperators({ medium, survey, fire }),
      keepsWavelet: false,
      observed(unit) {
        const shot = { spectra: spectraOf(unit.shot!), delays: shots[unit.shot!].delays, scales };
        return traceSpectraTable(
          fromTimeZero(shot, unit.frequencies, firstFrequencyOf(unit, survey)),
        );
      },
      traces: () => shotTraces(survey, 'Shot gathers'),
    };
    return {
      survey,
      sources: (field, unit) => records.migrating(records.observed(unit)).sources!(field, unit),
      records: () => records,
    };
  },
});
