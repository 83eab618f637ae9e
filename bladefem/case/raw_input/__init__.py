"""The input of a case as it was given in a file or a script, and as it is saved."""
