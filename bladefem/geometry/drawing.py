"""A STEP solid as it was drawn, with its placement in the blade's frame."""

import hashlib
from dataclasses import dataclass, field, replace

import numpy as np

from bladefem.arrays import Floats


@dataclass(frozen=True, eq=False)
class Drawing:
    step: bytes = field(repr=False)
    matrix: Floats  # with the offset, it takes the file's points in mm to the blade's frame in m
    offset: Floats
    has_hub: bool  # or a flange
    has_fillet: bool
    blades: int = 1

    def placed(self, points: Floats) -> Floats:
        return np.asarray(points @ self.matrix + self.offset)

    def in_file(self, points: Floats) -> Floats:
        return np.asarray((points - self.offset) @ np.linalg.inv(self.matrix))

    @property
    def scale(self) -> float:
        """The length in m that one mm of the file stands for."""
        return float(np.linalg.norm(self.matrix[0]))

    def transformed(self, scale: float, mirrored: bool) -> "Drawing":
        factors = scale * np.array([1, -1 if mirrored else 1, 1])
        return replace(self, matrix=self.matrix * factors, offset=self.offset * factors)

    def digest(self) -> bytes:
        """Returns a hash of the STEP data that ignores the header and all white space."""
        return hashlib.sha256(b"".join(self.step.partition(b"DATA;")[2].split())).digest()
