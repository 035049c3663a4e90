# Five instruments, and a cue for each tool of docs/composing.md and docs/processing.md.
#   recinto send /cue/next
# The sounds are made up. To play live instead, set `play` to 0 below, and connect in_1 to in_5.
version: 1
sources: 15
layout: octagon
reverb: {type: fdn, t60: 1.8, gain: -15}
room: {order: 0, size: [14, 18, 8], absorption: 0.3}
master: {gain: -3}
source:
  "*": {gain: 0, rolloff: 1, reflections: 1}
  "[1-5]": {loop: 1, play: 1}
  1: {name: flute, file: sounds/flute.ogg, aed: [-50, 0, 1.5]}
  2: {name: clarinet, file: sounds/clarinet.ogg, aed: [-25, 0, 1.5]}
  3: {name: violin, file: sounds/violin.ogg, aed: [0, 0, 1.5]}
  4: {name: cello, file: sounds/cello.ogg, aed: [25, 0, 1.5]}
  5: {name: marimba, file: sounds/marimba.ogg, aed: [50, 0, 1.5]}
  "[6-8]": {name: harmony}
  "{9,10,11,12,13,14}": {name: grains}
  15: {name: cello's double}

# Each cue first recalls the scene above, so they work in any order.
cues:
  - name: Paths
    <<: &afresh {recall: quintet, time: 3}
    source:
      1: {path: {shape: circle, scale: 1.5, duration: 8, play: 1}}
      2: {path: {file: arch.csv, curve: spline, mode: bounce, play: 1}}
      3: {path: {shape: lissajous, scale: 2, ratios: [2, 3, 0], duration: 30, play: 1}}
      4: {path: {shape: spiral, spiral: [1, 4, 0, 0], turns: -2, mode: bounce, play: 1}}
      5: {path: {shape: random, form: aed, zone: [90, 270, 0, 0, 1, 3], duration: 2, play: 1}}

  - name: Two vectors
    <<: *afresh
    source:
      "[2-5]": &behind {gain: -12}
      1:
        path:
          points: [[0, -2, 2, 0], [6, 2, 2, 0], [12, 0, -2, 0], [18, -2, 2, 0]]
          curve: spline
          play: 1
        arm: {xyz: [0, 1, 0], spin: [180, 20, 0]}

  - name: Turning volume
    <<: *afresh
    group:
      1:
        sources: [1, 2, 3, 4, 5]
        shape: polygon
        size: 2
        spin: [40, 0, 0]
        swell: {depth: 0.4, period: 10}
        path: {shape: circle, scale: 0.8, duration: 25, play: 1}

  - name: Pitch register
    <<: *afresh
    source:
      "[2-5]": *behind
      1: &by_pitch {follow: {register: {active: 1, pitch: [500, 1400, 0, 40]}}}

  - name: Harmony
    <<: *afresh
    source:
      "[1345]": *behind
      2: &harmonised {fx: {chain: harmony, harmony: {set: 4-15, wait: 0.3, voices: [6, 7, 8]}}}
    group:
      2: &chord {sources: [6, 7, 8], shape: polygon, size: 1.5, spin: [-25, 0, 0]}

  - name: Fragments
    <<: *afresh
    source:
      "[1245]": *behind
      3:
        fx:
          chain: grains
          grains: &cloud {voices: [9, 10, 11, 12, 13, 14], rate: 30, zone: [-30, 30, 0, 0, 1, 2]}

  - name: Fragments spread
    <<: *afresh
    time: 10
    source:
      "[1245]": *behind
      3: &scattered
        fx: {chain: grains, grains: {<<: *cloud, zone: [-180, 180, 0, 40, 1, 3], memory: 1.5}}

  - name: Ring and combs
    <<: *afresh
    source:
      "[123]": *behind
      15: &double
        input: 4
        path: {shape: circle, scale: 1.5, speed: -1, play: 1}
        fx: {chain: [transpose, ring], transpose: {semitones: 19}}
        follow:
          1: {from: x, to: ring/frequency, range: [-1.5, 1.5, 40, 400]}
      5: &ringing
        fx: {chain: comb, comb: {frequencies: [130.8, 138.6, 164.8, 185], t60: 3, mix: 0.6}}

  - name: Echo rhythms
    <<: *afresh
    room: {order: 1, size: [90, 140, 50], absorption: 0.05}
    source:
      "[1-4]": {gain: -30, reflections: 0}
      5:
        gain: 6
        rolloff: 0.3
        echo: {report: 1}
        path: {shape: lissajous, ratios: [1, 2, 0], scale: [30, 40, 0], duration: 60, play: 1}

  - name: Tutti
    <<: *afresh
    time: 6
    room: {order: 2, size: [24, 30, 10]}
    group:
      1: {sources: [2, 3, 4, 5], shape: tetrahedron, size: 2, spin: [40, 15, 25]}
      2: *chord
    source:
      1: *by_pitch
      2: *harmonised
      3: *scattered
      4: {follow: {1: {from: level, to: room/scale, range: [-40, -20, 1, 1.5], smoothing: 2}}}
      5: *ringing
      "{9,10,11,12,13,14}": {reflections: 0}
      15: *double

  - name: End
    time: 8
    source: {"*": {gain: -144}}
