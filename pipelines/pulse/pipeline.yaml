# A Ricker pulse on a vertical array, 3 km down a Pekeris waveguide. The first mode arrives first,
# and each steeper one later and more drawn out.
environment:
  use: ocean
  range: 3000
  bathymetry: 100
  water: { speed: 1500 }
  halfspace: { speed: 1700, density: 1.5, attenuation: 0.5 }
starter: { use: self-starter, depth: 36, frequency: { from: 6, to: 80, step: 2 } }
propagator: { use: split-step-pade, tolerance: 0.3 }
imager:
  use: time-series
  range: 3000
  depth: { from: 5, to: 95, step: 5 }
  wavelet: { ricker: 30 }
output: [traces.png, traces.sgy]
