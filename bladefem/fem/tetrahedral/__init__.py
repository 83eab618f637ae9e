"""The solid as it was drawn, in ten-node tetrahedra."""
