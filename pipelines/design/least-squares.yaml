# Recomputes the sixth-order, 87° row of Lee and Suh's Table 1. Any order and angle will do.
# Migrate with it by propagator: { use: implicit-fd, coefficients: implicit.csv }.
propagator: { use: implicit-fd, order: 6 }
imager: { use: phase-error, goal: least-squares, angle: 87 }
optimizer: gauss-newton
output: [implicit.csv, implicit.png]
