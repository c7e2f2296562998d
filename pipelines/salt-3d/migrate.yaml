# Images a salt dome's cap, overhang and base in 3-D. Run model.yaml first: it makes cube.sgy.
extends: model.yaml
starter: { use: zero-offset-section, file: cube.sgy, band: [0, 25], period: 1.6 }
imager: exploding-reflector
output: [image.sgy, image.npy, image.png]
