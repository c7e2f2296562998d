# Makes a synthetic section with a bow tie and diffractions, for migrate.yaml to image in time.
environment:
  use: layered-model
  axes:
    - { name: z, count: 301, step: 6 }
    - { name: x, count: 401, step: 10 }
  speed: { value: 1800, gradient: { x: 0.05, z: 0.6 } }
  reflectors:
    - points: [[0, 200], [4000, 260]]
    - points: [[0, 560], [2600, 520]]
    - points: [[2700, 680], [4000, 640]]
    - points:
        [
          [0, 900],
          [800, 900],
          [1000, 940],
          [1150, 1040],
          [1300, 1170],
          [1400, 1220],
          [1500, 1235],
          [1600, 1220],
          [1700, 1170],
          [1850, 1040],
          [2000, 940],
          [2200, 900],
          [2700, 900],
        ]
    - { points: [[3000, 1100]], strength: 0.8 }
    - { points: [[3400, 1300]], strength: 0.8 }
    - points: [[0, 1650], [4000, 1500]]
starter:
  {
    use: reflectivity,
    contrasts: false,
    wavelet: { ricker: 14 },
    samples: 500,
    sampleInterval: 0.004,
  }
propagator: pspi
imager: zero-offset-modelling
output: [section.sgy, section.png]
