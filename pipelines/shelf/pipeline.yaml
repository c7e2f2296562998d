# A shelf with mud over sand, and a summer thermocline that gives way to mixed water. The loss is the
# mean over the 125 Hz third-octave band, which smooths the nulls of a single tone.
environment:
  use: ocean
  range: 4000
  bathymetry: [[0, 60], [1500, 65], [4000, 90]]
  water:
    profiles:
      - { range: 0, speed: [[0, 1520], [15, 1519], [35, 1492], [90, 1490]] }
      - { range: 4000, speed: [[0, 1502], [90, 1500]] }
    absorption: thorp
  layers:
    - { thickness: [[0, 2], [4000, 8]], speed: 1490, density: 1.4, attenuation: 0.1 }
    - { thickness: 15, speed: { top: 1620, bottom: 1680 }, density: 1.8, attenuation: 0.7 }
  halfspace: { speed: 1850, density: 2.1, attenuation: 0.5 }
starter: { use: self-starter, depth: 40, frequency: { from: 114, to: 138, count: 5 } }
propagator: { use: split-step-pade, tolerance: 0.3 }
imager: { use: transmission-loss, depth: [10, 50], field: true, average: third-octave }
output: [tl.csv, tl.png]
