# Images a salt body's flanks and base. Run model.yaml first: it makes section.sgy.
extends: model.yaml
starter: { use: zero-offset-section, file: section.sgy }
propagator: { use: implicit-fd, angle: 80 }
imager: exploding-reflector
output: [image.sgy, image.png]
