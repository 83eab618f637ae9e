"""Where on the blade a peak lies."""

from dataclasses import dataclass

from bladefem.fem.mesh import Mesh


@dataclass(frozen=True)
class Place:
    r_R: float
    x_c: float
    side: str  # face, back or inside

    @classmethod
    def of(cls, mesh: Mesh, node: int) -> "Place":
        r_R, x_c, depth = (float(mesh.along(axis)[node]) for axis in range(3))
        return cls(r_R, x_c, {0.0: "face", 1.0: "back"}.get(depth, "inside"))

    @property
    def details(self) -> dict[str, float | str]:
        return {"r_R": self.r_R, "x_c": self.x_c, "side": self.side}

    def __str__(self) -> str:
        where = self.side
        if self.x_c < 0.05:
            where += " at the leading edge"
        elif self.x_c > 0.95:
            where += " at the trailing edge"
        return f"{where}, r/R {self.r_R:.2f}, x/c {self.x_c:.2f}"
