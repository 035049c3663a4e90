# Four players round the audience, on eight loudspeakers.
#   recintod quartet.yaml --score quartet.score
#   recintod quartet.yaml --score quartet.score --layout headphones
version: 1
sources: 4
layout: octagon
source:
  "*": {gain: -3, radius: 2}
  1: {name: flute, aed: [-30, 0, 3]}
  2: {name: clarinet, aed: [30, 0, 3]}
  3: {name: viola, aed: [-120, 0, 3]}
  4: {name: cello, aed: [120, 0, 3], spread: 20}
