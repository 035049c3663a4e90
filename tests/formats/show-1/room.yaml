# Version 1 of the show format, with every key of the room and the reverb. It must load to this
# scene in every later release.
version: 1
sources: 2
room:
  size: [12, 18.5, 6]
  offset: [0.5, -2, 1.5]
  order: 2
  absorption: [0.1, 0.2, 0.3]
  wall:
    left: [0.11, 0.21, 0.31]
    right: [0.12, 0.22, 0.32]
    front: [0.13, 0.23, 0.33]
    back: [0.14, 0.24, 0.34]
    floor: [0.15, 0.25, 0.35]
    ceiling: [0.16, 0.26, 0.36]
  temperature: 17
  humidity: 35
moore: {occlusion: 0}
reverb: {type: moorer, t60: 1.5, low: 1.25, high: 0.75, follow: 1, gain: -9, predelay: 0.03,
         file: "", format: fuma}
source:
  1: {method: chowning, doppler: 1, air: 2, yaw: -120, back: 0.25, send: -6, reflections: 0}
  2: {method: moore}
