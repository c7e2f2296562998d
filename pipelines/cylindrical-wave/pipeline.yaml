# Lee and Suh's (1985) cylindrical wave. The wavefronts should be semicircles, and are out to the
# angle of the equation: try --set propagator.angle=45.
environment:
  use: layered-model
  axes:
    - { name: z, count: 241, step: 5 }
    - { name: x, count: 281, step: 10 }
  speed: 3000
starter: { use: point-source, position: 800, frequency: 30, clearance: 100 }
propagator: { use: implicit-fd, angle: 87 }
imager: snapshot
output: [wave.npy, wave.png]
