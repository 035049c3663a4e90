"""A package, so that a file here can have the name of one among the other tests."""
