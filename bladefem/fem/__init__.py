"""Finite elements on a mapped block. Units: m, MN and MPa."""
