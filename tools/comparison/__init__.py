"""The measuring half of tools/compare."""
