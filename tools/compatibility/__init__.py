"""The program behind tools/compare-commit: it finds what has changed for users since a commit."""
