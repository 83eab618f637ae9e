"""The tables for the hub, the shaft line and its parts."""
