"""Many checks for one question: batches, sweeps and sizing."""
