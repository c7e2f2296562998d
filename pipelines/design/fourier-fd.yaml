# Finds the optimised coefficients of fourier-fd, starting from the plain ones.
propagator: { use: fourier-fd, coefficients: plain }
imager: { use: phase-error, goal: minimax, angle: 65 }
optimizer: { use: simulated-annealing, seed: 1 }
output: [fourier-fd.csv, fourier-fd.png]
