# Time migration with picked RMS speeds: the bow tie opens into a syncline, and the diffractions
# collapse. Run model.yaml first: it makes section.sgy.
environment:
  use: velocity-picks
  kind: rms
  picks: picks.csv
  axes: [{ name: t, count: 401, step: 0.004 }]
starter: { use: zero-offset-section, file: section.sgy }
propagator: pspi
imager: exploding-reflector
output: [image.sgy, image.png]
