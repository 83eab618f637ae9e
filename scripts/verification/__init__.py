"""The accuracy that docs/verification.md states. The tests use these too."""
