# Makes a synthetic zero-offset section over a salt body, for migrate.yaml to image.
environment:
  use: layered-model
  axes:
    - { name: z, count: 281, step: 7.5 }
    - { name: x, count: 901, step: 6 }
  speed: 1500
  layers:
    - top: [[0, 190], [2700, 150], [5400, 230]]
      speed: { value: 1750, gradient: { z: 0.35 } }
    - top: [[0, 520], [1300, 490], [2300, 350], [3000, 340], [4000, 520], [5400, 580]]
      speed: { value: 1950, gradient: { z: 0.35 } }
    - top: [[0, 860], [1100, 840], [2000, 650], [3300, 680], [4200, 900], [5400, 950]]
      speed: { value: 2200, gradient: { z: 0.35 } }
    - top: [[0, 1230], [1000, 1200], [1900, 1040], [3500, 1080], [4300, 1260], [5400, 1290]]
      speed: { value: 2450, gradient: { z: 0.35 } }
    - top: [[0, 1620], [2500, 1560], [2620, 1690], [5400, 1640]]
      speed: { value: 2850, gradient: { z: 0.35 } }
    - top: 1930
      speed: 4000
  polygons:
    - speed: 4500
      points:
        - [1550, 1270]
        - [1880, 1000]
        - [2120, 660]
        - [2350, 510]
        - [2650, 460]
        - [2950, 530]
        - [3230, 760]
        - [3500, 1050]
        - [3900, 1290]
        - [3200, 1370]
        - [2300, 1350]
starter: { use: reflectivity, wavelet: { ricker: 13 }, samples: 550, sampleInterval: 0.004 }
propagator: { use: implicit-fd, angle: 87, dipFilter: 0.5 }
imager: zero-offset-modelling
output: [section.sgy, section.png]
