# Shows the steep flanks moving into place as the order rises: try --set propagator.angle=45.
# Run model.yaml first: it makes section.su.
extends: model.yaml
starter: { use: zero-offset-section, file: section.su }
propagator: { use: implicit-fd, angle: 80 }
boundary: pml
imager: exploding-reflector
output: [image.npy, image.png]
