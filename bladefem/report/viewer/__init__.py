"""The blade in 3D: in a pyvista window, and in the page."""
