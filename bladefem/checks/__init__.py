"""Feeds the rules and the models from a case, and returns frozen records."""
