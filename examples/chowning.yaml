# After Chowning: three voices fly through a quad, with Doppler shift and a reverb that
# gathers round them as they recede.
#   recintod chowning.yaml --score chowning.score
version: 1
sources: 3
layout: quad
reverb: {type: jcrev, t60: 2.4, gain: -9}
source:
  "*": {method: chowning, doppler: 1, radius: 2, gain: -3}
  1: {name: fly-by, xyz: [-40, 4, 0]}
  2: {name: orbit, aed: [0, 0, 4]}
  3: {name: retreat, aed: [-135, 0, 2]}
