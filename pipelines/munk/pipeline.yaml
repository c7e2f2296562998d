# Munk's deep sound channel, with its profile in a CSV file. Sound from near the surface turns above
# the seabed, and returns in a convergence zone about 60 km away.
environment:
  use: ocean
  range: 100000
  bathymetry: 5000
  water: { speed: { file: profile.csv } }
  halfspace: { speed: 1600, density: 1.8, attenuation: 0.8 }
starter: { use: self-starter, depth: 200, frequency: 50 }
propagator: split-step-pade
imager: { use: transmission-loss, depth: 200, field: true }
output: [tl.csv, tl.png]
