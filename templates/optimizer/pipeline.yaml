# Fits the coefficients of a second-order scheme, for waves up to 65°.
plugins: ./index.ts
propagator: { use: implicit-fd, order: 2 }
imager: { use: phase-error, goal: least-squares, angle: 65 }
optimizer: my-plugin
output: [coefficients.csv, error.png]
