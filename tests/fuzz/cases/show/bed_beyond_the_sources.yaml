sources: 1024
layout: headphones
speaker: {2: {out: 512}}
cues: [{bed: [1023, input.yaml]}]
