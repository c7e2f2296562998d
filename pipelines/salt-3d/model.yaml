# Makes a synthetic zero-offset cube over a salt dome with an overhang, for migrate.yaml to image.
environment:
  use: layered-model
  axes:
    - { name: z, count: 101, step: 15 }
    - { name: y, count: 104, step: 20 }
    - { name: x, count: 120, step: 20 }
  speed: 2000
  layers:
    - top: { through: [1200, 1000, 150], slope: { x: 0.02, y: -0.03 } }
      speed: { value: 2150, gradient: { z: 0.4 } }
    - top:
        x: [0, 600, 1200, 1800, 2400]
        y: [0, 500, 1000, 1500, 2100]
        z:
          - [560, 560, 550, 570, 600]
          - [550, 510, 440, 520, 590]
          - [540, 440, 300, 450, 570]
          - [530, 490, 430, 500, 560]
          - [520, 520, 510, 530, 550]
      speed: { value: 2400, gradient: { z: 0.4 } }
    - top:
        x: [0, 600, 1200, 1800, 2400]
        y: [0, 500, 1000, 1500, 2100]
        z:
          - [960, 960, 950, 970, 1000]
          - [950, 920, 860, 930, 990]
          - [940, 860, 700, 870, 970]
          - [930, 900, 850, 910, 960]
          - [920, 920, 910, 930, 950]
      speed: { value: 2700, gradient: { z: 0.4 } }
    - top: { through: [1200, 1000, 1350], slope: { x: -0.04 } }
      speed: 3900
  bodies:
    - speed: 4500
      outlines:
        - { depth: 330, centre: [1240, 1020], radius: [110, 90] }
        - { depth: 370, centre: [1240, 1020], radius: [290, 220], rotation: 25 }
        - { depth: 460, centre: [1240, 1020], radius: [450, 340], rotation: 25 }
        - { depth: 580, centre: [1240, 1020], radius: [520, 390], rotation: 25 }
        - { depth: 670, centre: [1220, 1020], radius: [450, 350], rotation: 25 }
        - { depth: 790, centre: [1160, 1020], radius: [270, 240], rotation: 25 }
        - { depth: 1000, centre: [1140, 1020], radius: 260 }
        - { depth: 1170, centre: [1140, 1020], radius: [480, 420] }
starter:
  use: reflectivity
  wavelet: { ricker: 11 }
  band: [0, 0, 21, 25]
  samples: 170
  sampleInterval: 0.008
  period: 1.6
propagator: pspi
boundary: { use: sponge, cells: 12 }
imager: zero-offset-modelling
output: [cube.sgy, cube.png]
