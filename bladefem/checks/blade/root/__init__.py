"""The root fillet, where the main analysis does not include it: `blade.root`."""
