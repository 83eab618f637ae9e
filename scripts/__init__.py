"""Run each from the project's root, as `python -m scripts.benchmarks.release`."""
