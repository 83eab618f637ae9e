"""The lightest blade that passes."""
