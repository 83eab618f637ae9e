"""Elastic-plastic bending under large rotations."""
