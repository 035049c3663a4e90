scene: {name: "\",\u00a0"}
