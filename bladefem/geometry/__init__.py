"""The blade's shape, and the readers that make it. Lengths in m, angles in radians."""
