"""Which routines go into which files: the package teoslib, and a copy that a model keeps."""
