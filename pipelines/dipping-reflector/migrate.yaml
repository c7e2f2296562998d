# Images a 53° reflector with three points in the shortest wavelength. Run model.yaml first.
# With --set propagator.lateral=classical-2 --set propagator.depthOrder=2 the grid disperses it.
extends: model.yaml
starter: { use: zero-offset-section, file: section.sgy, band: [1, 40] }
propagator: { use: multiway-fd, angle: 60, lateral: modified-6, depthOrder: 4 }
boundary: pml
imager: exploding-reflector
output: [image.npy, image.png]
