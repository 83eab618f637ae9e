"""The blade's own checks (6.3)."""
