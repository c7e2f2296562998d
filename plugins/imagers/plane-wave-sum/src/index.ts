import {
  collectSlices,
  coordinate,
  definePlugin,
  gridTable,
  Layering,
  z,
  type Imager,
  type Slice,
  type TableDescription,
  type TimeField,
} from 'paraxial/plugin';
import { levelReader } from './reading.ts';

export default definePlugin({
  kind: 'imager',
  name: 'plane-wave-sum',
  summary:
    'The image of plane waves: each upcoming field as its plane wave arrives, averaged over them.',
  details: `A plane wave reaches the point (x, z) at x′ = x + ∫tan θ dz and t′ = 2∫(cos θ / v) dz in its own frame, where
the field is read by a windowed sinc. The image is on the model's nodes (z, x). A flat reflector that
every plane wave lights has the wavelet's shape, times its reflection coefficient.`,
  options: z.strictObject({}),
  directions: ['forward'],
  waves: 'plane waves',
  needs: ['medium', 'survey'],
  create(_options, { medium, survey }): Imager<TimeField> {
    const { march, lateral } = medium.grid;
    const [x] = lateral;
    const layering = new Layering(medium);
    const planeWaves = survey.units.flatMap((unit) => unit.rayParameters ?? []).length;
    const result: TableDescription = {
      title: 'Depth image',
      axes: [march, x],
      columns: [{ name: 'amplitude', unit: '' }],
      mapFrame: medium.mapFrame ?? survey.mapFrame,
    };
    return {
      results: [result],
      merge: 'sum',
      stores: { merged: [march.count * x.count], made: [] },
      image(field, _unit, zeros) {
        const image = zeros.store(march.count * x.count);
        const readLevel = levelReader(field, x, 1 / planeWaves);
        const places = Array.from({ length: field.rayCount }, () => ({ shift: 0, time: 0 }));
        return collectSlices<Slice<TimeField>>(
          ({ level }) => {
            image.write(level * x.count, readLevel(places));
            const [top, bottom] = [coordinate(march, level), coordinate(march, level + 1)];
            places.forEach((place, lane) => {
              const { shift, delay } = layering.descent(field.rayParameters[lane], bottom, top);
              place.shift += shift;
              place.time += 2 * delay;
            });
          },
          () => gridTable(result, [image]),
        );
      },
    };
  },
});
