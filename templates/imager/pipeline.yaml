# How much of an impulse's energy reaches each place.
plugins: ./index.ts
environment:
  use: layered-model
  axes:
    - { name: z, count: 101, step: 10 }
    - { name: x, count: 201, step: 10 }
  speed: 2000
starter: { use: impulse, position: 1000, time: 0.8, wavelet: { ricker: 10 } }
propagator: phase-shift
imager: my-plugin
output: [image.npy, image.png]
