"""The pyvista view of a result."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pyvista

from bladefem.errors import InputError
from bladefem.report import wording
from bladefem.report.viewer import shading as shades
from bladefem.report.viewer.grid import bare_grid
from bladefem.report.viewer.surface import skin_of
from bladefem.results.blade import field_prefix
from bladefem.results.fields import Fields
from bladefem.results.findings import Findings

_SWITCHES = {
    "deformed": ("Deformed", "d"),
    "mesh": ("Mesh", "m"),
    "patch": ("Loaded patch", "l"),
    "propeller": ("All blades", "a"),
}


@dataclass(frozen=True)
class View:
    load_case: str
    field: str = "von_mises"
    deformed: bool = False
    mesh: bool = False
    patch: bool = True
    propeller: bool = False
    section_r_R: float | None = None


def _offset_while_drawing(renderer: Any) -> None:
    """Turns on VTK's polygon offset only while this renderer draws, since the switch is global."""
    mapper, before = pyvista.DataSetMapper, []

    def start(*_: Any) -> None:
        before.append(mapper.GetResolveCoincidentTopology())
        mapper.SetResolveCoincidentTopologyToPolygonOffset()

    renderer.AddObserver("StartEvent", start)
    renderer.AddObserver("EndEvent", lambda *_: mapper.SetResolveCoincidentTopology(before.pop()))


class Window:
    def __init__(self, findings: Findings, fields: Fields, view: View, **options: Any) -> None:
        self.findings, self.fields, self.view = findings, fields, view
        self.skin = skin = skin_of(fields)
        self.hub = float(fields.values["r_R"][skin.sides["face"]].min())
        shades.shading(findings, fields, view.load_case, view.field)  # refuses a wrong choice
        if view.section_r_R is not None and not self.hub < view.section_r_R <= 1:
            raise InputError(f"a section must lie between r/R = {self.hub:.3g} and 1")
        self.plotter: Any = pyvista.Plotter(
            **{"window_size": [1280, 860], "title": "bladefem"} | options
        )
        self.plotter.set_background("white")
        _offset_while_drawing(self.plotter.renderer)
        self._actors: list[Any] = []
        self._boxes: dict[str, Any] = {}
        self._draw()
        self._aim()

    def change(self, **changes: Any) -> None:
        self.view = replace(self.view, **changes)
        for name, box in self._boxes.items():
            box.GetRepresentation().SetState(getattr(self.view, name))
        self._draw()
        if "propeller" in changes:
            self._aim()
        self.plotter.render()

    def add_controls(self) -> None:
        plotter = self.plotter
        for row, (name, (label, key)) in enumerate(_SWITCHES.items()):
            plotter.clear_events_for_key(key)
            plotter.add_key_event(key, self._action(self._flip, name))
            self._boxes[name] = plotter.add_checkbox_button_widget(
                partial(lambda on, name: self.change(**{name: on}), name=name),
                value=getattr(self.view, name),
                position=(12, 12 + 34 * row),
                size=26,
                color_on="#0072b2",
            )
            plotter.add_text(
                f"{label} ({key})", position=(46, 14 + 34 * row), font_size=9, color="black"
            )
        for key, name, step in (
            ("Right", "load_case", 1),
            ("Left", "load_case", -1),
            ("Down", "field", 1),
            ("Up", "field", -1),
        ):
            plotter.clear_events_for_key(key)
            plotter.add_key_event(key, self._action(self._step, name, step))
        keys = "Left, right: load case\nUp, down: field"
        plotter.add_text(keys, position=(12, 156), font_size=9, color="black")
        plotter.add_slider_widget(
            lambda r_R: self.change(section_r_R=r_R if r_R < 0.999 else None),
            (self.hub + 0.01, 1),
            value=self.view.section_r_R or 1,
            title="Cut at r/R",
            pointa=(0.35, 0.07),
            pointb=(0.65, 0.07),
            color="black",
            fmt="%.2f",
            title_height=0.018,
            slider_width=0.02,
            tube_width=0.004,
        )

    @staticmethod
    def _action(method: Callable[..., None], *arguments: Any) -> Callable[[], None]:
        return lambda: method(*arguments)

    def _flip(self, name: str) -> None:
        self.change(**{name: not getattr(self.view, name)})

    def _step(self, name: str, step: int) -> None:
        cases, fields = list(self.findings.load_cases), shades.field_names(self.fields)
        choices = cases if name == "load_case" else fields
        index = choices.index(getattr(self.view, name))
        self.change(**{name: choices[(index + step) % len(choices)]})

    def _draw(self) -> None:
        plotter, view, fields = self.plotter, self.view, self.fields
        plotter.remove_actor(self._actors, render=False)
        for title in list(plotter.scalar_bars.keys()):
            plotter.remove_scalar_bar(title, render=False)
        shade = shades.shading(self.findings, fields, view.load_case, view.field)
        points, note = fields.points, ""
        if view.deformed:
            state = field_prefix(view.load_case, self.findings.load_cases[view.load_case])
            state = "failure" if view.field == shades.PLASTIC else state
            moved = fields.values[f"{state}_displacement_mm"] / 1000
            times = max(1, round(0.06 * abs(points).max() / abs(moved).max()))
            points, note = points + times * moved, f", deformation x {times}"
        self._actors = []
        solid, triangles = self._surface(points, shade), self.skin.triangles
        self._add(
            solid,
            scalars="shown",
            cmap=shades.palette()[:: 1 if shade.high > 0 else -1],
            clim=sorted([shade.low, shade.high]),
            above_color=shades.OVER if shade.is_limit and shade.high > 0 else None,
            below_color=shades.OVER if shade.high < 0 else None,
            ambient=0.35,
            diffuse=0.7,
            scalar_bar_args={
                "title": f"{shade.unit or 'Utilisation'}\n ",
                "vertical": True,
                "position_x": 0.9,
                "position_y": 0.2,
                "height": 0.6,
                "width": 0.06,
                "n_labels": 6,
                "fmt": "%.3g",
                "color": "black",
                "title_font_size": 18,
                "label_font_size": 16,
                "above_label": " " if shade.is_limit and shade.high > 0 else None,
                "below_label": " " if shade.high < 0 else None,
            },
        )
        held = shades.held_nodes(fields)[triangles].all(axis=1)
        hidden = ~shade.shown[triangles].all(axis=1) & ~held
        for chosen, colour in ((hidden, shades.UNJUDGED), (held, shades.HELD)):
            if chosen.any():
                sheet = pyvista.PolyData.from_regular_faces(points, triangles[chosen])
                self._add(self._cut(sheet), True, color=colour)
        if view.patch and len(loaded := triangles[shade.loaded[triangles].all(axis=1)]):
            patch = pyvista.PolyData.from_regular_faces(points, loaded)
            patch.point_data["r_R"] = fields.values["r_R"]
            border = patch.extract_feature_edges(
                feature_edges=False, manifold_edges=False, non_manifold_edges=False
            )
            self._add(self._cut(border), True, color="#d55e00", line_width=4, lighting=False)
            self._add(self._cut(patch), True, color="white", opacity=0.3)
        if view.mesh:
            lines = np.column_stack([np.full(len(self.skin.segments), 2), self.skin.segments])
            edges = self._cut(pyvista.PolyData(points, lines=lines.ravel()))
            self._add(edges, True, color="#222222", lighting=False)
        if view.propeller:
            self._add_propeller()
        self._annotate(points[shade.peak], shade, note)

    def _surface(self, points: Any, shade: shades.Shading) -> Any:
        if self.view.section_r_R is None:
            body: Any = pyvista.PolyData.from_regular_faces(points, self.skin.triangles)
        else:
            body = bare_grid(self.fields, points)
        body.point_data["shown"] = shade.values
        return self._cut(body)

    def _cut(self, body: Any) -> Any:
        if self.view.section_r_R is None:
            return body
        if "r_R" not in body.point_data:
            body.point_data["r_R"] = self.fields.values["r_R"]
        return body.clip_scalar(scalars="r_R", value=self.view.section_r_R)

    def _add(self, body: Any, on_top: bool = False, **style: Any) -> None:
        if body.n_cells:
            self._actors.append(
                self.plotter.add_mesh(body, reset_camera=False, render=False, **style)
            )
            if not on_top:
                self._actors[-1].mapper.SetRelativeCoincidentTopologyPolygonOffsetParameters(1, 2)

    def _add_propeller(self) -> None:
        propeller, points = self.findings.inputs["propeller"], self.fields.points
        triangles = self.skin.triangles
        in_hub = self.fields.values["in_hub"] > 0 if self.fields.is_solid else None
        if in_hub is not None:
            triangles = triangles[~in_hub[triangles].any(axis=1)]
        blade = pyvista.PolyData.from_regular_faces(points, triangles)
        for turn in range(1, propeller["blades"]):
            self._add(blade.rotate_x(360 * turn / propeller["blades"]), color="#c8a96a")
        if in_hub is not None and points[in_hub, 2].min(initial=0) < 0:
            return  # the drawing has its own hub
        root = points[self.fields.values["r_R"] <= self.hub + 1e-4, 0]
        hub = pyvista.Cylinder(
            center=(root.mean(), 0, 0),
            radius=propeller["hub_diameter_m"] / 2,
            height=1.15 * np.ptp(root),
        )
        self._add(hub, color="#c8a96a")

    def _annotate(self, peak: Any, shade: shades.Shading, note: str) -> None:
        findings, view, plotter = self.findings, self.view, self.plotter
        case = ""
        if view.field not in ("fatigue", shades.PLASTIC):
            case = f", load case {view.load_case}: {findings.load_cases[view.load_case].title}"
        r_R = self.fields.values["r_R"][shade.peak]
        lines = [
            f"{findings.name}: {findings.verdict.upper()}, {wording.subject(findings)}",
            f"{shade.title}{case}{note}",
            f"Peak {shade.peak_text} {shades.place_of(self.fields, shade.peak)}",
        ]
        if shade.is_limit:
            lines[-1] += f"; limit {shade.high:.4g} {shade.unit}"
        # VTK hands text with $ or | to Matplotlib's formula parser.
        text = "\n".join(lines).replace("$", "\\$").replace("|", "/")
        self._actors.append(
            plotter.add_text(
                text,
                position=(0.012, 0.9),
                font_size=10,
                color="black",
                viewport=True,
                render=False,
            )
        )
        if view.section_r_R is None or r_R <= view.section_r_R:
            aside = peak + np.array([0, 0, 0.07 * abs(self.fields.points).max()])
            self._actors.append(
                plotter.add_point_labels(
                    [aside],
                    [f" {shade.peak_text} "],
                    font_size=16,
                    show_points=False,
                    shape_color="white",
                    always_visible=True,
                    reset_camera=False,
                    render=False,
                    text_color="black",
                )
            )
            ball = pyvista.Sphere(radius=0.008 * abs(self.fields.points).max(), center=peak)
            self._add(ball, True, color="black")

    def _aim(self) -> None:
        shade = shades.shading(self.findings, self.fields, self.view.load_case, self.view.field)
        from_back = bool(self.fields.values["depth"][shade.peak] > 0.5)
        right, up, towards = shades.view_axes(self.fields, from_back)
        if self.view.propeller:
            towards = np.array([1 if from_back else -1, 0, 0])
        self.plotter.view_vector(
            towards + 0.3 * right + (1.2 if self.view.section_r_R else 0.2) * up, viewup=[0, 0, 1]
        )
        self.plotter.camera.zoom(1.15)
