"""Ice loads on the body of an azimuthing thruster."""
