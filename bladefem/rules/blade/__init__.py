"""The loads on a blade (5.3), and its strength (6.3)."""
