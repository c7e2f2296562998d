# Finds Bécache's b1, with which four-way splitting suffers least from a grid of 4 points a wavelength.
propagator: { use: multiway-fd, depthOrder: 2, coefficients: { b1: 0.25 } }
imager: { use: dip-error, pointsPerWavelength: 4 }
optimizer: { use: simulated-annealing, evaluations: 400 }
output: [multiway.csv, multiway.png]
