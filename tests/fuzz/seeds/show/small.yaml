sources: 4
