version: 1
sources: 6
source:
  1:
    path: {points: [[0, -90, 0, 2], [4, 270, 30, 3]], form: aed, curve: spline, mode: bounce,
           seek: 1.5, scale: 2, play: 1}
    arm: {xyz: [0, 1, 0], spin: [90, 0, 0]}
    echo: {report: 1}
  2:
    path: {file: path.csv, active: 1}
    follow:
      register: {active: 1, pitch: [100, 800, 0, 45]}
      2: {from: x, to: ring/frequency, range: [-2, 2, 50, 400], smoothing: 0.3}
  3:
    input: 2
    fx:
      chain: [harmony, comb, grains]
      comb: {frequencies: [110, 165.5]}
      harmony: {set: 3-5, voices: [4, 5], seed: 9}
      grains: {voices: 6, zone: [0, 90, 0, 0, 1, 2]}
group:
  2: {sources: [5, 4], shape: line, xyz: [0, 2, 0], swell: {depth: 0.5}, path: {shape: random}}
