version: 1
sources: 4
layout: octagon
reverb: {type: fdn, t60: 0.6}
source:
  "*": {gain: -3}
  1: {name: flute, aed: [-30, 0, 2]}
  2: {name: noise, aed: [30, 0, 2]}
cues:
  - name: Open out
    time: 0.5
    source: {1: {azim: -135}, 2: {azim: 135, spread: 40}}
  - name: Circle
    time: 0.3
    source: {2: {path: {shape: circle, scale: 2, duration: 1, play: 1}}}
  - name: Finale
    time: 0.6
    recall: interval
    master: {gain: -6}
