# The Pekeris waveguide: water of one speed over a faster seabed. Its trapped modes interfere, and
# the steeper ones fade first. Add --check to measure the grid's error.
environment:
  use: ocean
  range: 5000
  bathymetry: 100
  water: { speed: 1500 }
  halfspace: { speed: 1700, density: 1.5, attenuation: 0.5 }
starter: { use: self-starter, depth: 36, frequency: 100 }
propagator: split-step-pade
imager: { use: transmission-loss, depth: 46, field: true }
output: [tl.csv, tl.png, { file: field.npy, result: field }]
