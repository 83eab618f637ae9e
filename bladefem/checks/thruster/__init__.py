"""The body of an azimuthing thruster, its slewing bearing and its vibration."""
