"""Where on the blade a peak lies."""

from dataclasses import dataclass

from bladefem.fem.solution import Nodes


@dataclass(frozen=True)
class Place:
    r_R: float
    x_c: float
    side: str  # face, back, inside or hub
    in_fillet: bool

    @classmethod
    def of(cls, nodes: Nodes, node: int) -> "Place":
        side = {0.0: "face", 1.0: "back"}.get(float(nodes.depth[node]), "inside")
        if nodes.in_hub[node]:
            side = "hub"
        return cls(
            float(nodes.r_R[node]), float(nodes.x_c[node]), side, bool(nodes.in_fillet[node])
        )

    @property
    def details(self) -> dict[str, float | str]:
        return {"r_R": self.r_R, "x_c": self.x_c, "side": self.side}

    def __str__(self) -> str:
        if self.in_fillet:
            return f"fillet, {self.side}, {100 * self.x_c:.0f} % of the chord"
        if self.side == "hub":
            return f"hub or flange, r/R {self.r_R:.2f}"
        where = self.side
        if self.x_c < 0.05:
            where += " at the leading edge"
        elif self.x_c > 0.95:
            where += " at the trailing edge"
        return f"{where}, r/R {self.r_R:.2f}, x/c {self.x_c:.2f}"
