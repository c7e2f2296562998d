import { InputError, type Axis, type Host, type Store } from 'paraxial/plugin';
import { valueAt } from './values.ts';

/**
 * A raw file has the same size whichever axis is fastest, so only its values can show a wrong
 * order. Cut into lines of the right length, a model jumps where one line ends and the next
 * begins, and each line resembles the last. Cut wrongly, the jumps fall inside the lines.
 * Returns whether the file passed with no warning.
 */
export function checkLineLength(
  values: Store,
  [slow, fast]: readonly Axis[],
  file: string,
  host: Host,
): boolean {
  const verdict = judgeLineLength(values, fast.count, slow.count);
  if (verdict === 'sound') return true;
  const finding =
    `${file} looks transposed: it is smoother as ${fast.count} lines of ${slow.count} values ` +
    `than as the ${slow.count} lines of ${fast.count} that \`axes\` states`;
  const cure = orderAdvice(slow, fast);
  if (verdict === 'wrong') {
    const wayOut = 'If the model is as stated, save it as NPY, which records its shape.';
    throw new InputError({ option: ['axes'], problem: finding, cure: `${cure} ${wayOut}` });
  }
  host.warn(`The model in ${finding}. ${cure}`);
  return false;
}

/** Then the seams of one reading line up in the other, where they could be vertical faults. */
export function countsDivide(first: number, second: number): boolean {
  return first % second === 0 || second % first === 0;
}

/** Fewer lines than this give no evidence worth acting on. */
const fewestLines = 8;

function judgeLineLength(
  values: Store,
  stated: number,
  other: number,
): 'sound' | 'doubtful' | 'wrong' {
  if (stated === other || Math.min(stated, other) < fewestLines) return 'sound';
  // Differences below this are rounding, and count as equal.
  const floor = 1e-6 * valueAt(values, 0);
  const statedSeam = seamJump(values, stated, other) + floor;
  const otherSeam = seamJump(values, other, stated) + floor;
  // Most true models end here, having cost only a look at the ends of their lines.
  if (statedSeam > 2 * otherSeam) return 'sound';

  const [asStated, asOther] = [roughness(values, stated), roughness(values, other)];
  const between = (asStated.between + floor) / (asOther.between + floor);
  const twist = (asStated.twist + floor) / (asOther.twist + floor);
  // Where every stated seam is also a seam of the other reading, its jump favours neither.
  const ordinaryJump = Math.max(asOther.along + floor, stated % other === 0 ? 0 : statedSeam);
  const seam = otherSeam / ordinaryJump;

  const isClear = seam > 8 && twist > 0.99 && (between > 3 || twist > 10);
  if (isClear && !countsDivide(stated, other)) return 'wrong';
  if (seam > 3 && twist > 0.99 && (between > 1.2 || twist > 1.2)) return 'doubtful';
  return between > 2 && twist > 1.5 ? 'doubtful' : 'sound';
}

/** The mean jump between lines of `length`, at the seams that lines of `rival` lack, if any. */
function seamJump(values: Store, length: number, rival: number): number {
  let sum = 0;
  let seams = 0;
  for (let start = length; start < values.length; start += length) {
    if (start % rival === 0 && length % rival !== 0) continue;
    sum += Math.abs(valueAt(values, start) - valueAt(values, start - 1));
    seams++;
  }
  return sum / seams;
}

/** Mean absolute differences between neighbours, in m/s. */
interface Roughness {
  readonly along: number;
  readonly between: number;
  /** The mixed difference. It is zero for flat layers and gradients, however they are stored. */
  readonly twist: number;
}

function roughness(values: Store, length: number): Roughness {
  const sums = new Float64Array(3);
  const buffer = new Float32Array(2 * length);
  for (let start = 0; start + length < values.length; start += length) {
    addLine(values.read(start, 2 * length, buffer), length, sums);
  }
  const cells = (values.length / length - 1) * (length - 1);
  return { along: sums[0] / cells, between: sums[1] / cells, twist: sums[2] / cells };
}

/** `values` holds two lines. */
function addLine(values: Float32Array, length: number, sums: Float64Array): void {
  let along = 0;
  let between = 0;
  let twist = 0;
  for (let index = length + 1; index < 2 * length; index++) {
    const change = values[index] - values[index - length];
    along += Math.abs(values[index] - values[index - 1]);
    between += Math.abs(change);
    twist += Math.abs(change - (values[index - 1] - values[index - length - 1]));
  }
  sums[0] += along;
  sums[1] += between;
  sums[2] += twist;
}

/**
 * Where the counts fit either order of the axes, as in a square model, geology is the only
 * evidence left: the earth changes faster with depth than sideways.
 */
export function warnIfOnItsSide(
  values: Store,
  [slow, fast]: readonly Axis[],
  file: string,
  host: Host,
): void {
  if (Math.min(slow.count, fast.count) < fewestLines) return;
  const { along, between } = roughness(values, fast.count);
  const [alongTrend, betweenTrend] = trends(values, fast.count);
  const xIsFast = fast.name !== 'z';
  const [sideways, down] = xIsFast ? [along, between] : [between, along];
  const [sidewaysTrend, downTrend] = xIsFast
    ? [alongTrend, betweenTrend]
    : [betweenTrend, alongTrend];
  const stepRatio = xIsFast ? fast.step / slow.step : slow.step / fast.step;
  // Steep dips make a model rough both ways, but it still gains speed in one direction only.
  const gainsSideways = sidewaysTrend > Math.max(0.2 * valueAt(values, 0), 3 * downTrend);
  const margin = (gainsSideways ? 1 : 2) * Math.max(1, stepRatio);
  if (sideways <= margin * down + 1e-6 * valueAt(values, 0)) return;
  host.warn(
    `The speeds of ${file} change faster along x than with depth, as if the model were ` +
      `transposed. ${orderAdvice(slow, fast)}`,
  );
}

/** The mean gain, in m/s, along a whole line, and from the first line to the last. */
function trends(values: Store, length: number): [along: number, between: number] {
  const lastLine = values.length - length;
  let along = 0;
  let between = 0;
  for (let start = 0; start <= lastLine; start += length) {
    along += valueAt(values, start + length - 1) - valueAt(values, start);
  }
  for (let index = 0; index < length; index++)
    between += valueAt(values, lastLine + index) - valueAt(values, index);
  return [along / (values.length / length), between / length];
}

function orderAdvice(slow: Axis, fast: Axis): string {
  return (
    `Check the counts, and list the axes slowest first: ${fast.name} before ${slow.name} if ` +
    `${slow.name} varies fastest in the file.`
  );
}
