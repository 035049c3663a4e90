version: 1
sources: 3
layout: quad
scene: {name: "Première"}
room: {size: [8, 12, 4], absorption: 0.3, wall: {left: [0.1, 0.2, 0.3]}}
source:
  "*": &quiet {gain: -12}
  1: {<<: *quiet, aed: [30, 0, 2], path: {points: [[0, 0, 1, 0], [2, 1, 0, 0]], play: on}}
  2: {path: {file: path.csv}, fx: {chain: [ring, comb]}}
group: [{sources: [1, 2], shape: line}]
