sources: 3
cues:
  - &first {name: Open, time: 2, source: {1: {azim: 90}}}
  - {recall: saved, layout: rig.csv}
  - {<<: *first, name: "10.5"}
