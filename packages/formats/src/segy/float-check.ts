import type { OpenFile } from '../binary/file.ts';
import { decodeNumbers } from '../binary/numbers.ts';
import { traceBytes, type TraceLayout } from '../traces/layout.ts';

const probedTraces = 8;
const wordsFromTrace = 512;

/** The distinct non-zero sample words from the middle of a few traces along the file. */
function probeWords(file: OpenFile, layout: TraceLayout): number[] {
  const words = new Set<number>();
  const count = Math.min(layout.samples, wordsFromTrace);
  const skipped = layout.headerBytes + 4 * Math.floor((layout.samples - count) / 2);
  const probes = Math.min(layout.traces, probedTraces);
  for (let probe = 0; probe < probes; probe++) {
    const trace = Math.floor(((probe + 0.5) * layout.traces) / probes);
    const bytes = file.bytes(layout.start + trace * traceBytes(layout) + skipped, 4 * count);
    const found = decodeNumbers(bytes, 'uint32', layout.byteOrder);
    for (let index = 0; index < count; index++)
      if (found[index] & 0xffffff) words.add(found[index]);
  }
  return [...words];
}

/**
 * A warning where the samples look like the other kind of float than the header states. An IBM
 * fraction does not start with four zero bits, while about one IEEE float in twelve has them there.
 */
export function floatWarnings(file: OpenFile, layout: TraceLayout): string[] {
  if (layout.sampleType !== 'ibm32' && layout.sampleType !== 'float32') return [];
  const words = probeWords(file, layout);
  const unnormalised = words.filter((word) => (word & 0xf00000) === 0).length;
  if (layout.sampleType === 'ibm32') {
    if (unnormalised <= 0.02 * words.length) return [];
    return [
      `${file.path}: the header says IBM floats, but the samples look like IEEE floats ` +
        `(${unnormalised} of ${words.length} values tested are not normalised IBM numbers). ` +
        'If the amplitudes look wrong, set `sampleFormat: ieee`.',
    ];
  }
  // Only many values, of both signs and a wide range, are sure to include such IEEE words.
  const signsAndExponents = [...new Set(words.map((word) => word >>> 24))];
  const negative = signsAndExponents.filter((top) => top >= 128).length;
  const varied = words.length >= 300 && negative >= 2 && signsAndExponents.length - negative >= 2;
  if (unnormalised > 0 || !varied) return [];
  return [
    `${file.path}: the header says IEEE floats, but the samples look like IBM floats (all ` +
      `${words.length} values tested are normalised IBM numbers). ` +
      'If the amplitudes look wrong, set `sampleFormat: ibm`.',
  ];
}
