import {
  cellsInBand,
  columnStore,
  gridTable,
  storeOf,
  traceCount,
  writeBand,
  type Field,
  type Medium,
  type Records,
  type Sites,
  type Slice,
  type Survey,
  type TableDescription,
  type WorkUnit,
} from '@paraxial/core';
import { TraceTransform } from '../trace-transform.ts';
import { Receivers } from './receivers.ts';
import { scatter } from './scattering.ts';
import { spreadOver, type Spread } from './spread.ts';

/** Where a survey's traces were recorded, and what lit the reflectors. */
export interface Acquisition {
  readonly medium: Medium;
  /** With its `period` and `recording`. */
  readonly survey: Survey;
  /** Where the survey has no shots, and all units the same receivers. */
  readonly receivers?: Sites;
  /** Writes the unit's source into the first component. Without it, the reflectors explode. */
  fire?(field: Field, unit: WorkUnit): (slice: Slice) => number;
}

/** Samples in the survey's period. */
function paddedLength({ period, recording }: Survey): number {
  return Math.round(period! / recording!.sampleInterval);
}

/**
 * By Parseval's theorem, a trace's positive harmonics times this have the trace's own energy. Its
 * square turns their sum back into the trace.
 */
export function parsevalScale(survey: Survey): number {
  return Math.sqrt(2 / paddedLength(survey));
}

/** The adjoint pair of migrating traces and modelling them. */
export function traceOperators({
  medium,
  survey,
  receivers,
  fire,
}: Acquisition): Pick<Records, 'migrating' | 'modelling' | 'record'> {
  const scale = parsevalScale(survey);
  let last: { sites: Sites; spread: Spread } | undefined;
  const spreadOf = (field: Field, unit: WorkUnit): Spread => {
    const sites = receivers ?? survey.shots![unit.shot!].receivers;
    if (last?.sites !== sites)
      last = { sites, spread: spreadOver(sites, field.axes, medium, survey.speedFactor) };
    return last.spread;
  };
  const shapes = new Map<number, Receivers>();
  const receiversOf = (field: Field): Receivers => {
    if (!shapes.has(field.groups)) shapes.set(field.groups, new Receivers(field, scale));
    return shapes.get(field.groups)!;
  };
  return {
    migrating: (spectra) => ({
      sources(field, unit) {
        const source = fire?.(field, unit);
        const send = receiversOf(field).sending(field, spreadOf(field, unit), spectra);
        return source ? (slice) => [source(slice), send(slice)] : send;
      },
    }),
    modelling: (image) => ({
      incident: fire,
      sources: (field) =>
        scatter(field, {
          strengths: storeOf(image),
          lateral: survey.grid.lateral,
          lit: fire !== undefined,
        }),
    }),
    record: (field, unit) => receiversOf(field).recording(field, spreadOf(field, unit)),
  };
}

/** Returns what turns one shot's or one section's spectra into traces, on the axes (time, trace). */
export function synthesiser(survey: Survey): TraceTransform['synthesise'] {
  const { units, period, recording } = survey;
  const harmonics = units
    .filter(({ shot = 0 }) => shot === 0)
    .flatMap(({ frequencies }) => frequencies.map((frequency) => Math.round(frequency * period!)));
  const transform = new TraceTransform(recording!.samples, paddedLength(survey), harmonics);
  const scale = parsevalScale(survey);
  return (spectra) => transform.synthesise(spectra).map((sample) => scale * sample);
}

/** The traces of all shots, side by side. */
export function shotTraces(survey: Survey, title: string): ReturnType<Records['traces']> {
  const [shots, { samples, sampleInterval }] = [survey.shots!, survey.recording!];
  const total = traceCount(shots);
  const description: TableDescription = {
    title,
    axes: [
      { name: 't', count: samples, step: sampleInterval, origin: 0, unit: 's' },
      { name: 'trace', count: total, step: 1, origin: 1, unit: '' },
    ],
    columns: [{ name: 'amplitude', unit: '' }],
    mapFrame: survey.mapFrame,
    shots: shots.map(({ label, source, receivers }) => ({ label, source, receivers })),
  };
  return {
    description,
    from(spectra, zeros) {
      const synthesise = synthesiser(survey);
      const values = zeros.store(samples * total);
      const parts = [0, 1].map((part) => columnStore(spectra, part));
      const frequencies = parts[0].length / total;
      // One shot alone would make short writes.
      const widest = shots.reduce((most, { receivers }) => Math.max(most, receivers.x.length), 0);
      const most = Math.min(shots.length, cellsInBand(samples * widest));
      const buffer = new Float32Array(samples * most * widest);
      for (let shot = 0, first = 0; shot < shots.length; shot += most) {
        const some = shots.slice(shot, shot + most);
        const band = buffer.subarray(0, samples * traceCount(some));
        let done = 0;
        for (const { receivers } of some) {
          const count = receivers.x.length;
          const [real, imaginary] = parts.map((part) =>
            part.read((first + done) * frequencies, count * frequencies),
          );
          writeBand(storeOf(band), samples, done, synthesise({ real, imaginary }));
          done += count;
        }
        writeBand(values, samples, first, band);
        first += done;
      }
      return gridTable(description, [values]);
    },
  };
}
