"""Cross-checks by open-water rules. They may warn, and never decide a verdict."""
