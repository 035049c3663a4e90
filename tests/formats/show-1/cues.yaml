version: 1
sources: 2
layout: quad
tracker: {mode: head, flip: {yaw: 1}}
cues:
  - name: Opening
    time: 5
    source: {1: {aed: [30, 0, 2]}}
  - {name: Act two, recall: saved, time: 2}
