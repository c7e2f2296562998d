import type { Fraction } from 'paraxial/plugin';

export const angles = [15, 45, 65, 80, 87, 90] as const;

/** By their customary names. From 65° on they are the least-squares fits of Lee and Suh's Table 1. */
export const equations: Record<(typeof angles)[number], readonly Fraction[]> = {
  15: [{ alpha: 0.5, beta: 0 }],
  45: [{ alpha: 0.5, beta: 0.25 }],
  65: [{ alpha: 0.47824206, beta: 0.376369527 }],
  80: [
    { alpha: 0.040315157, beta: 0.873981642 },
    { alpha: 0.457289566, beta: 0.222691983 },
  ],
  87: [
    { alpha: 0.00421042, beta: 0.972926132 },
    { alpha: 0.081312882, beta: 0.744418059 },
    { alpha: 0.414236605, beta: 0.150843924 },
  ],
  90: [
    { alpha: 0.000523275, beta: 0.994065088 },
    { alpha: 0.01485351, beta: 0.919432661 },
    { alpha: 0.117592008, beta: 0.614520676 },
    { alpha: 0.367013245, beta: 0.105756624 },
  ],
};
