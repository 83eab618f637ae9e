"""The fillet round the edges, and the fair outline, on blades that come from formulas.

The expected values are the peaks of tetrahedral models, on solids that the study draws itself.
"""

import numpy as np
import pytest

import bladefem
from bladefem.geometry.cad.writer import surface_of

from scripts.verification import agreement_study as study
from scripts.verification.formula_blades import FormulaBlade
from support import check, codes

SKEWED = FormulaBlade.seeded(1, 0)


@pytest.mark.long
@pytest.mark.parametrize("number", [0, 1, 2, 4])
def test_ten_rows_sixty_rows_and_the_solid_agree(number, tmp_path):
    between_tables, with_the_solid, _, _ = study.compare(FormulaBlade.seeded(1, number), tmp_path)
    assert abs(between_tables).max() < study.BETWEEN_TABLES
    assert abs(with_the_solid).max() < study.WITH_THE_SOLID


def test_the_exported_fillet_reaches_as_far_as_a_rolling_ball():
    """Each point of the exact toe has a point of the export beside it, also round the edges."""
    back, face, *_ = SKEWED.round_sides()
    toe = np.vstack([back[0], face[0]])
    points, _ = surface_of(study.case_of(SKEWED, SKEWED.tables(10)).shape)
    for ahead in (np.array([1, 0, 0]), np.array([0, 1, 0])):
        hub = points[np.hypot(*points[:, 1:].T) < 1.002 * SKEWED.hub * SKEWED.diameter / 2]
        assert np.ptp(hub @ ahead) == pytest.approx(np.ptp(toe @ ahead), abs=0.3 * SKEWED.fillet_m)


def test_a_round_tip_gives_no_false_peak():
    result = bladefem.check(study.case_of(SKEWED, SKEWED.tables(10) | {"fillet_radius_m": 0.2}))
    assert all(case.r_R < 0.98 and case.error_pct < 3 for case in result.load_cases.values())


@pytest.mark.parametrize(("utilisation", "is_queried"), [(0.97, True), (0.9, True), (0.84, False)])
def test_a_pass_that_rests_on_rounded_corners_raises_a_query(utilisation, is_queried):
    """With sharp corners its solid has 384 MPa in load case 5, and 366 MPa is found here."""
    square = FormulaBlade.seeded(1, 23)
    strength = 366 / utilisation * 1.3
    material = {"material.yield_mpa": 0.75 * strength, "material.tensile_mpa": strength / 0.7}
    case = study.case_of(square, square.tables(10), {"tolerance_pct": 3})
    result = check(case.varied(material | {"fatigue.strength_mpa": 400}))
    assert result.checks["blade.static"].utilisation == pytest.approx(utilisation, rel=0.02)
    assert ("square_edge_at_root" in codes(result, "query")) == is_queried
