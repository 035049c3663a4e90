# Players on the stage and in the gallery of a concert hall, on eight loudspeakers.
#   recinto room octophonic-hall.yaml --svg hall.svg
#   recintod octophonic-hall.yaml
version: 1
sources: 6
layout: octagon
room:
  size: [22, 38, 15]
  offset: [0, -3, 6]                   # the floor is 1.5 m under the listener's ears
  order: 2
  absorption: [0.18, 0.14, 0.16]       # at 125 Hz, 1 kHz and 8 kHz
  wall:
    floor: [0.5, 0.8, 0.85]            # the audience
    back: [0.25, 0.45, 0.55]
reverb: {type: fdn, follow: 1, gain: -8, predelay: 0.04}
source:
  "*": {radius: 5, gain: -3, yaw: 180, back: 0.6}     # they face the hall
  1: {name: violin, xyz: [-4, 9, 0.5]}
  2: {name: viola, xyz: [-1.5, 11, 0.5]}
  3: {name: cello, xyz: [3.5, 9, 0.5]}
  4: {name: horn, xyz: [2, 13, 0.5], yaw: 20, back: 0.4}
  5: {name: trumpet in the gallery, xyz: [8, -16, 5], yaw: -25, back: 0.3}
  6: {name: announcer, aed: [0, 0, 5], reflections: 0, send: -24}
