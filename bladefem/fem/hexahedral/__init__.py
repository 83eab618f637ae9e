"""The hexahedral model, which is built from the sections with twenty-node elements."""
