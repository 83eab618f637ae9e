"""The frozen records that results.json stores. They know nothing of how they are made or shown."""
