# Refits the Chebyshev coefficients for a model whose speeds differ sideways by up to twice.
propagator: chebyshev-fourier
imager: { use: phase-error, contrasts: [0.5, 1] }
optimizer: { use: simulated-annealing, seed: 1 }
output: [chebyshev.csv, chebyshev.png]
