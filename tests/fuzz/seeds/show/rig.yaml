sources: 2
bed: [[1, stereo]]
speaker:
	- {aed: [-30, 0, 2], name: L}
	- xyz: [1, 2, 0]
		port: "system:playback_2"
	- {sub: yes}
