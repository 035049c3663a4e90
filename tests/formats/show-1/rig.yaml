# Version 1 of the show format: the keys for rigs. It must load to this scene in every later release.
version: 1
sources: 8
speaker:
  1: {name: left, aed: [-30, 0, 4], port: "system:playback_5", gain: -2, delay: 0.004, highpass: 60}
  2: {aed: [30, 0, 5], mute: 1, solo: 1, test: 1, fir: ""}
  3: {aed: [180, 40, 3], enable: 0}
  4: {aed: [0, -90, 1], imaginary: 1}
speakers: {align: 0, crossover: 110}
ambisonic: {order: 2, decoder: allrad, weights: dual, ypr: [10, 20, 30], format: fuma, ports: 1,
            file: ""}
dbap: {blur: 0.5}
bed: [[1, stereo], [3, 5.1]]
source:
  1: {method: wfs, plane: 1}
  2: {method: ambisonic}
  3: {method: dbap}
  4: {method: itd, lfe: 1}
