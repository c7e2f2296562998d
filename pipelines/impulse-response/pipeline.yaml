# The impulse response of a scheme: a semicircle of radius 800 m where the scheme is exact.
# Try --set propagator=implicit-fd.
environment:
  use: layered-model
  axes:
    - { name: z, count: 201, step: 5 }
    - { name: x, count: 401, step: 5 }
  speed: 2000
starter: { use: impulse, position: 1000, time: 0.8, wavelet: { ricker: 20 } }
propagator: phase-shift
imager: exploding-reflector
output: [image.npy, image.png]
