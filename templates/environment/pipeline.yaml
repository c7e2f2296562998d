# An impulse response, bent by the medium.
plugins: ./index.ts
environment: { use: my-plugin, gradient: 0.6 }
starter: { use: impulse, position: 1000, time: 0.8, wavelet: { ricker: 10 } }
propagator: phase-shift
imager: exploding-reflector
output: [image.npy, image.png]
