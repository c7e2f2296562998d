# Makes the section of Lee and Suh's (1985) W-shaped reflector, with dips of 70°, 45° and 60°.
# Their four speeds lie in flat layers here, so that the phase shift gives exact data.
environment:
  use: layered-model
  axes:
    - { name: z, count: 601, step: 10 }
    - { name: x, count: 511, step: 25 }
  speed: 2000
  layers:
    - { top: 1000, speed: 3000 }
    - { top: 2000, speed: 3500 }
    - { top: 3000, speed: 4000 }
  reflectors:
    - points: [[3735, 2000], [4827, 5000], [6327, 3500], [7827, 5000], [9559, 2000]]
starter:
  use: reflectivity
  contrasts: false
  wavelet: { ricker: 4.4 }
  samples: 450
  sampleInterval: 0.02
propagator: phase-shift
boundary: { use: sponge, cells: 120 }
imager: zero-offset-modelling
output: [section.su, section.png]
