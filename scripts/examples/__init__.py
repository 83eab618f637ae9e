"""Short uses of the Python interface."""
