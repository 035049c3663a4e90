# Four instruments on the octagon, and a list of cues. Step through it with
#   recinto send /cue/next
version: 1
sources: 4
layout: octagon
reverb: {type: fdn, t60: 1.6, gain: -18}
master: {gain: -6}
source:
  1: {name: flute, aed: [-30, 0, 1]}
  2: {name: clarinet, aed: [-10, 0, 1]}
  3: {name: viola, aed: [10, 0, 1]}
  4: {name: cello, aed: [30, 0, 1]}

cues:
  - name: Open out
    time: 8
    source:
      1: {azim: -135}
      2: {azim: -45}
      3: {azim: 45}
      4: {azim: 135}
  - name: Far hall
    time: 12
    reverb: {t60: 5, gain: -9}
    source: {"*": {dist: 6}}
  - name: Cello alone
    time: 3
    source:
      "*": {gain: -144}
      4: {gain: 0, aed: [0, 0, 1]}
