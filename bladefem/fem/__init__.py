"""The two finite-element models of a blade, and what they share. Units: m, MN and MPa."""
