"""The model that is built from the sections, in twenty-node hexahedra."""
