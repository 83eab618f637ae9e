"""The loads behind the blade (5.5 to 5.7), and the strength of the hub and the shaft line."""
