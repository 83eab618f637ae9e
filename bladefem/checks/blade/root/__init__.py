"""The root of a blade whose fillet is not known: `blade.root`."""
