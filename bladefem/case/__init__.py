"""The case: the user's input, validated and frozen."""
