# Makes the exact section of Bécache's straight reflector, which dips at 53°, for migrate.yaml.
environment:
  use: layered-model
  axes:
    - { name: z, count: 81, step: 12.5 }
    - { name: x, count: 201, step: 12.5 }
  speed: 3000
  reflectors:
    - points: [[200, 100], [800, 900]]
starter:
  {
    use: reflectivity,
    wavelet: { ricker: 16 },
    band: [0, 0, 32, 40],
    samples: 350,
    sampleInterval: 0.004,
  }
propagator: phase-shift
boundary: { use: sponge, cells: 200 }
imager: zero-offset-modelling
output: [section.sgy, section.png]
