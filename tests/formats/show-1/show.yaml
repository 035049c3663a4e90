# Version 1 of the show format, with every key. It must load to this scene in every later release.
version: 1
sources: 3
layout: quad
smoothing: 0.05
listener: {xyz: [0.5, -1, 0], ypr: [10, -5, 2]}
binaural: {hrtf: kemar, eq: none}
master: {gain: -3, mute: 0, dim: 1, limiter: 1, ceiling: -1}
speaker:
  2: {xyz: [2, 2.5, 0.5], out: 7}
  5: {aed: [0, 0, 3], sub: 1}
source:
  "*": {rolloff: 1.5}
  1: {name: "flûte à bec", aed: [-30, 10, 3], gain: -6, spread: 25, radius: 2, solo: 1}
  2: {name: tape, xyz: [1, 2, 3], method: direct, speaker: 5, mute: 1}
  3: {azim: 90, elev: -10, dist: 4, method: vbap}
