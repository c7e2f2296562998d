# Crank-Nicolson steps of the narrow-angle equation, over Papadakis's non-local floor in place of an
# absorbing layer. Try --set boundary.bottom=transparent, which is exact.
environment:
  use: ocean
  range: 3000
  bathymetry: 100
  water: { speed: 1500 }
  halfspace: { speed: 1550, density: 1.2, attenuation: 0.5 }
starter: { use: gaussian, depth: 40, frequency: 100 }
propagator: { use: crank-nicolson, equation: narrow }
boundary: { top: dirichlet, bottom: neumann-to-dirichlet }
imager: { use: transmission-loss, depth: 60, field: { maxDepth: 100 } }
output: [tl.csv, tl.png]
