# The 3-D impulse response of Zhang et al. (2010): a hemisphere of radius 1125 m at 4500 m/s, stepped
# about a reference of only 1500 m/s. The Chebyshev terms keep it round to about 60° from the vertical.
# Try --set propagator.use=generalized-screen, which flattens it into a narrow bowl.
environment:
  use: layered-model
  axes:
    - { name: z, count: 128, step: 10 }
    - { name: y, count: 256, step: 10 }
    - { name: x, count: 256, step: 10 }
  speed: 4500
# Times are two-way here, so these are the paper's 0.25 s and 30 Hz.
starter: { use: impulse, position: [1280, 1280], time: 0.5, wavelet: { ricker: 15 } }
propagator: { use: chebyshev-fourier, referenceSpeed: 1500 }
boundary: { use: sponge, cells: 15 }
imager: exploding-reflector
output: [image.npy, image.png]
