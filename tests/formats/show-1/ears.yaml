# Version 1 of the show format: the keys for headphones and transaural. It must load to this scene in
# every later release.
version: 1
sources: 5
layout: quad
binaural: {hrtf: sphere, taps: 128, head: 0.09, near: 0}
headphones: {mode: speakers, gain: -3, eq: ears.txt, widen: 20}
bed: [[1, binaural], [3, upmix]]
source:
  5: {method: transaural, ear: none, upmix: left}
