layout: line:30:1000
speaker: {1: {mute: 1}}
