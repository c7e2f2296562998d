# A flat event, which migrates to a depth of 600 m.
plugins: ./index.ts
environment:
  use: layered-model
  axes:
    - { name: z, count: 101, step: 10 }
    - { name: x, count: 201, step: 10 }
  speed: 2000
starter: { use: my-plugin, time: 0.6 }
propagator: phase-shift
imager: exploding-reflector
output: [image.npy, image.png]
