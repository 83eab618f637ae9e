"""The tetrahedral model of the CAD solid, with ten-node elements."""
