"""The times and the memory that docs/speed.md states."""
