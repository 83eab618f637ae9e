import base64
import re

import numpy as np
from matplotlib.figure import Figure
from pytest import approx

from bladefem.report.charts.drawing import styled
from bladefem.report.charts.maps import contour_maps
from bladefem.report.charts.zones import ZoneMap
from bladefem.report.viewer.surface import skin_of

from support import load


def test_the_borders_and_letters_lie_where_the_blade_has_them(saved):
    result, blade, axes = saved[0], load().shape.blade, Figure().add_subplot()
    ZoneMap(result.blade.casting, result.geometry, blade.radius).draw(axes, "face")
    ahead, r_R = axes.lines[0].get_data()
    x_c = 0.5 - (ahead * blade.radius + blade.skew_length(0.45)) / blade.chord(0.45)
    top = x_c[np.isclose(r_R, 0.45)]
    assert (top.min(), top.max()) == approx((0.15, 0.8))
    assert np.nanmax(r_R) == approx(0.7)
    heights = {text.get_text(): text.get_position()[1] for text in axes.texts}
    assert heights["A"] < 0.45 < heights["B"] < 0.7 < heights["C"]


def test_each_map_has_the_zones_once_and_a_result_without_them_draws(saved):
    result, fields = saved[0], saved[0]._fields
    for casting, letters in ((result.blade.casting, "ABCBC"), (None, "")):
        blade = result.blade.model_copy(update={"casting": casting})
        cases = {"5": result.load_cases["5"]}
        findings = result.model_copy(update={"blade": blade, "load_cases": cases})
        with styled():
            first, last = contour_maps(findings, fields, skin_of(fields))
        drawing = base64.b64decode(last.source.partition(",")[2]).decode()
        assert "".join(re.findall(r">([ABC])</text>", drawing)) == letters
        assert drawing.count("allowed") == 1
        assert ("UR W24, for low skew" in first.caption) == bool(casting)
