// Cubes as SEG-Y, by the standard's byte numbers and with none of the product's code.
import { readFileSync, writeFileSync } from 'node:fs';

/**
 * The bins of a survey about the map position `centre`. Crosslines rise on `bearing`, and inlines
 * to its left, or to its right if `hand` is −1. Each pair gives the crosslines' value first.
 */
export function binsOf({ centre, bearing, counts, steps, hand = 1, first = [1, 1], by = [1, 1] }) {
  const [sine, cosine] = [Math.sin, Math.cos].map((part) => part((bearing * Math.PI) / 180));
  return Array.from({ length: counts[0] * counts[1] }, (_, bin) => {
    const [column, row] = [bin % counts[0], Math.floor(bin / counts[0])];
    const along = (column - (counts[0] - 1) / 2) * steps[0];
    const left = hand * (row - (counts[1] - 1) / 2) * steps[1];
    return {
      east: centre[0] + along * sine - left * cosine,
      north: centre[1] + along * cosine + left * sine,
      crossline: first[0] + column * by[0],
      inline: first[1] + row * by[1],
    };
  });
}

/** A trace is `{ east, north, inline, crossline, dead, at(time) }`, in metres and seconds. */
export function writeSegy(path, traces, { samples, interval, perMetre = 100, bytes = [189, 193] }) {
  const size = 240 + 4 * samples;
  const file = Buffer.alloc(3600 + size * traces.length).fill(0x40, 0, 3200);
  file.writeUInt16BE(Math.round(1e6 * interval), 3216);
  file.writeUInt16BE(samples, 3220);
  file.writeUInt16BE(5, 3224);
  file[3500] = 1;
  traces.forEach(({ east = 0, north = 0, inline = 0, crossline = 0, dead, at }, index) => {
    const start = 3600 + index * size;
    file.writeInt16BE(dead ? 2 : 1, start + 28);
    file.writeInt16BE(-perMetre, start + 70);
    file.writeInt32BE(Math.round(perMetre * east), start + 180);
    file.writeInt32BE(Math.round(perMetre * north), start + 184);
    file.writeInt32BE(inline, start + bytes[0] - 1);
    file.writeInt32BE(crossline, start + bytes[1] - 1);
    for (let sample = 0; sample < samples; sample++) {
      file.writeFloatBE(at(sample * interval), start + 240 + 4 * sample);
    }
  });
  writeFileSync(path, file);
}

/** The traces of a big-endian file of IEEE floats, as `{ east, north, inline, crossline, values }`. */
export function readSegy(path) {
  const file = readFileSync(path);
  const samples = file.readUInt16BE(3220);
  const size = 240 + 4 * samples;
  return Array.from({ length: (file.length - 3600) / size }, (_, index) => {
    const start = 3600 + index * size;
    const scalar = file.readInt16BE(start + 70);
    const word = (byte) => file.readInt32BE(start + byte - 1);
    const [east, north] = [181, 185].map((byte) =>
      scalar < 0 ? word(byte) / -scalar : word(byte) * scalar,
    );
    const values = Array.from({ length: samples }, (_, at) =>
      file.readFloatBE(start + 240 + 4 * at),
    );
    return { east, north, inline: word(189), crossline: word(193), values };
  });
}
