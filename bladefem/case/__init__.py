"""The validated, frozen input."""
