"""A case as it was given, from a file or a script, and as it is saved."""
