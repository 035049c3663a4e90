version: 1
sources: 2
layout: "quad"
smoothing: 0.02
tracker:
  mode: head
  flip:
    yaw: 1
    pitch: 0
    roll: 0
listener:
  xyz: [0, 0, 0]
  ypr: [20, 0, 0]
  centre: [20, 0, 0]
speakers:
  align: 1
  crossover: 80
ambisonic:
  order: 3
  decoder: auto
  weights: maxre
  file: ""
  ypr: [0, 0, 0]
  format: ambix
  ports: 0
dbap:
  blur: 0.2
room:
  size: [20, 30, 10]
  offset: [0, 0, 0]
  order: 0
  absorption: [0.2, 0.2, 0.2]
  wall:
    left: [0.2, 0.2, 0.2]
    right: [0.2, 0.2, 0.2]
    front: [0.2, 0.2, 0.2]
    back: [0.2, 0.2, 0.2]
    floor: [0.2, 0.2, 0.2]
    ceiling: [0.2, 0.2, 0.2]
  temperature: 20
  humidity: 50
moore:
  occlusion: 1
reverb:
  type: off
  t60: 2
  low: 1
  high: 0.5
  follow: 0
  gain: -12
  predelay: 0
  file: ""
  format: auto
binaural:
  hrtf: "kemar"
  eq: diffuse
  taps: 0
  head: 0.0875
  near: 1
headphones:
  mode: off
  gain: 0
  eq: ""
  widen: 0
master:
  gain: 0
  mute: 0
  dim: 0
  limiter: 1
  ceiling: -0.1
scene:
  name: "Act two"
cue:
  current: 0
source:
  1:
    name: ""
    colour: "#ff8800"
    aed: [-60, 10, 3]
    parked: 0
    scale: 1
    gain: 0
    mute: 0
    solo: 0
    method: auto
    speaker: 0
    lfe: 0
    ear: none
    upmix: none
    plane: 0
    spread: 0
    radius: 1
    rolloff: 1
    doppler: 0
    air: 1
    yaw: 0
    back: 1
    send: 0
    reflections: 1
    file: ""
    seek: 0
    loop: 0
    play: 0
  2:
    name: ""
    colour: ""
    aed: [0, 0, 4]
    parked: 1
    scale: 4
    gain: 0
    mute: 0
    solo: 0
    method: auto
    speaker: 0
    lfe: 0
    ear: none
    upmix: none
    plane: 0
    spread: 0
    radius: 4
    rolloff: 1
    doppler: 0
    air: 1
    yaw: 0
    back: 1
    send: 0
    reflections: 1
    file: ""
    seek: 0
    loop: 0
    play: 0
