import { shown } from 'paraxial/plugin';

export interface Fault {
  /** Follows "the speed is 1.5 m/s". */
  readonly remark?: string;
  readonly cure: string;
}

/** What a table's second column may hold. */
export interface Quantity {
  readonly name: string;
  readonly unit: string;
  /** What it nearly always lies within, by which it is recognised in the wrong column. */
  readonly usual?: readonly [least: number, most: number];
  fault(value: number): Fault | undefined;
}

function speedFault(speed: number, fastest: number): Fault | undefined {
  if (speed > 0 && speed < 10) {
    return { remark: 'which looks like km/s', cure: `Give it in m/s: ${shown(speed * 1000)}.` };
  }
  if (speed >= 10 && speed <= fastest) return undefined;
  return { cure: `Give a speed between 10 and ${fastest} m/s.` };
}

export const waterSpeed: Quantity = {
  name: 'speed',
  unit: 'm/s',
  usual: [1350, 1750],
  fault: (speed) =>
    speed > 4400 && speed < 5800
      ? { remark: 'which looks like ft/s', cure: `Give it in m/s: ${shown(speed * 0.3048)}.` }
      : speedFault(speed, 4400),
};

export const seabedSpeed: Quantity = {
  name: 'speed',
  unit: 'm/s',
  usual: [1350, 7000],
  fault: (speed) => speedFault(speed, 20000),
};

export const density: Quantity = {
  name: 'density',
  unit: 'g/cm³',
  usual: [1, 3.5],
  fault(value) {
    if (value > 0 && value < 100) return undefined;
    if (value >= 100 && value < 25000) {
      return {
        remark: 'which looks like kg/m³',
        cure: `Give it in g/cm³: ${shown(value / 1000)}.`,
      };
    }
    return {
      cure:
        'Give a density above 0 and below 100 g/cm³. For a rigid or a free bottom, leave out ' +
        'the half-space and make the bottom boundary `neumann` or `dirichlet`.',
    };
  },
};

export const attenuation: Quantity = {
  name: 'attenuation',
  unit: 'dB per wavelength',
  fault: (value) =>
    value >= 0 ? undefined : { remark: 'which would amplify', cure: 'Give a loss as positive.' },
};

export const downwardCure = 'Depth is positive down: change the sign of an elevation.';

export const waterDepth: Quantity = {
  name: 'depth',
  unit: 'm',
  fault: (depth) =>
    depth >= 0
      ? undefined
      : { remark: 'which is above the sea', cure: `${downwardCure} Give dry land a depth of 0.` },
};

export const thickness: Quantity = {
  name: 'thickness',
  unit: 'm',
  fault: (value) =>
    value >= 0 ? undefined : { cure: 'Give a positive thickness, or 0 where the layer is absent.' },
};
