version: 1
room: {order: 1, size: [9, 12, 5]}
source:
  1: {xyz: [2, 3, 0], gain: -9}
  2: {aed: [-90, 0, 3], method: ambisonic}
