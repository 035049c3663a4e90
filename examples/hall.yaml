# A rig of your own: a ring of five, two loudspeakers overhead and a subwoofer.
#   recinto layout hall.yaml
#   recintod quartet.yaml --layout hall.yaml
version: 1
speaker:
  1: {aed: [-35, 0, 6]}
  2: {aed: [35, 0, 6]}
  3: {aed: [0, 0, 5]}
  4: {aed: [-115, 0, 5]}
  5: {aed: [115, 0, 5]}
  6: {xyz: [-2.5, 0, 4], out: 9}
  7: {xyz: [2.5, 0, 4], out: 10}
  8: {sub: 1, out: 12}
