"""Applies the rules and the models to a case, and returns the results as frozen records."""
