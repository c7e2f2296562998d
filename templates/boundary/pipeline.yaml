# A semicircle that leaves by the left side. With --set boundary=periodic it enters by the right.
plugins: ./index.ts
environment:
  use: layered-model
  axes:
    - { name: z, count: 101, step: 10 }
    - { name: x, count: 201, step: 10 }
  speed: 2000
starter: { use: impulse, position: 300, time: 0.8, wavelet: { ricker: 10 } }
propagator: phase-shift
boundary: my-plugin
imager: exploding-reflector
output: [image.npy, image.png]
