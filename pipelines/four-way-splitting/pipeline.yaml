# Bécache's filtered point source in 3-D, whose exact image is a hemisphere of radius 500 m.
# With --set propagator.splitting=two-way the ring in the depth slice turns into a diamond.
# With --set starter.position='[200, 625]' the wave meets a side, and --set boundary=dirichlet
# then shows the reflection that the PML removes.
environment:
  use: layered-model
  axes:
    - { name: z, count: 51, step: 12.5 }
    - { name: y, count: 101, step: 12.5 }
    - { name: x, count: 101, step: 12.5 }
  speed: 2000
starter:
  use: impulse
  position: [625, 625]
  time: 0.5
  wavelet: { ricker: 8.5 }
  filtered: true
  period: 1.6
propagator: multiway-fd
boundary: pml
imager: exploding-reflector
output: [image.npy, image.png]
