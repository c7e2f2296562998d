# The impulse response of the scheme: a semicircle of radius 800 m, where it is exact.
plugins: ./index.ts
environment:
  use: layered-model
  axes:
    - { name: z, count: 101, step: 10 }
    - { name: x, count: 201, step: 10 }
  speed: 2000
starter: { use: impulse, position: 1000, time: 0.8, wavelet: { ricker: 10 } }
propagator: my-plugin
imager: exploding-reflector
output: [image.npy, image.png]
