# The upslope wedge of the ASA benchmark. As the water shoals, each of its three modes is cut off
# in turn, and leaves as a beam into the seabed.
environment:
  use: ocean
  range: 4000
  bathymetry: [[0, 200], [4000, 0]]
  water: { speed: 1500 }
  halfspace: { speed: 1700, density: 1.5, attenuation: 0.5 }
starter: { use: self-starter, depth: 100, frequency: 25 }
propagator: split-step-pade
imager: { use: transmission-loss, depth: [30, 150], field: { maxDepth: 400 } }
output: [tl.csv, tl.png]
