import type { BuiltIns } from '@paraxial/runtime';

/** The one list of the plugins that ship. Each is imported when a pipeline first names it. */
export const builtIns: BuiltIns = {
  environment: {
    'velocity-model': () => import('@paraxial/velocity-model'),
    'layered-model': () => import('@paraxial/layered-model'),
    ocean: () => import('@paraxial/ocean'),
    'velocity-picks': () => import('@paraxial/velocity-picks'),
  },
  starter: {
    'zero-offset-section': () => import('@paraxial/zero-offset-section'),
    impulse: () => import('@paraxial/impulse'),
    'point-source': () => import('@paraxial/point-source'),
    reflectivity: () => import('@paraxial/reflectivity'),
    'self-starter': () => import('@paraxial/self-starter'),
    gaussian: () => import('@paraxial/gaussian'),
    greene: () => import('@paraxial/greene'),
    'field-file': () => import('@paraxial/field-file'),
    'normal-modes': () => import('@paraxial/normal-modes'),
  },
  propagator: {
    'phase-shift': () => import('@paraxial/phase-shift'),
    'split-step-fourier': () => import('@paraxial/split-step-fourier'),
    'implicit-fd': () => import('@paraxial/implicit-fd'),
    'crank-nicolson': () => import('@paraxial/crank-nicolson'),
    'split-step-pade': () => import('@paraxial/split-step-pade'),
    pspi: () => import('@paraxial/pspi'),
    'fourier-fd': () => import('@paraxial/fourier-fd'),
    'generalized-screen': () => import('@paraxial/generalized-screen'),
    'chebyshev-fourier': () => import('@paraxial/chebyshev-fourier'),
    'multiway-fd': () => import('@paraxial/multiway-fd'),
  },
  boundary: {
    dirichlet: () => import('@paraxial/dirichlet'),
    neumann: () => import('@paraxial/neumann'),
    periodic: () => import('@paraxial/periodic'),
    sponge: () => import('@paraxial/sponge'),
    pml: () => import('@paraxial/pml'),
    'clayton-engquist': () => import('@paraxial/clayton-engquist'),
    'neumann-to-dirichlet': () => import('@paraxial/neumann-to-dirichlet'),
    transparent: () => import('@paraxial/transparent'),
  },
  imager: {
    'exploding-reflector': () => import('@paraxial/exploding-reflector'),
    snapshot: () => import('@paraxial/snapshot'),
    'zero-offset-modelling': () => import('@paraxial/zero-offset-modelling'),
    'transmission-loss': () => import('@paraxial/transmission-loss'),
    receivers: () => import('@paraxial/receivers'),
    'time-series': () => import('@paraxial/time-series'),
    'phase-error': () => import('@paraxial/phase-error'),
    'dip-error': () => import('@paraxial/dip-error'),
  },
  optimizer: {
    'simulated-annealing': () => import('@paraxial/simulated-annealing'),
    'gauss-newton': () => import('@paraxial/gauss-newton'),
  },
};
