"""Which tables of a case need which others."""

import pytest
from pytest import approx

import bladefem

from support import RUDDER

RULES = {"rules": {"ice_class": "PC4"}}
BOXES = {"ice_boxes": {"count": 2, "volume_m3": 12, "installed_power_kw": 7500}}


def case_of(folder, tables):
    (folder / "case.toml").write_text("name = 'ship'")
    return bladefem.load_case(folder, tables)


@pytest.mark.parametrize("others", [{"rudder": RUDDER}, {}], ids=["with a rudder", "alone"])
def test_ice_boxes_are_checked_without_a_propeller(others, tmp_path):
    result = bladefem.check(case_of(tmp_path, RULES | BOXES | others))
    volume = result.checks["ice_boxes.volume"]
    # 1 m³ for each 750 kW
    assert (volume.limit, volume.value, volume.status) == (approx(10), 12, "pass")
    assert (result.loads, result.blade, result.checks["blade"].status) == (
        None,
        None,
        "not_checked",
    )
    assert (result.rudder is not None) == bool(others)


@pytest.mark.parametrize("others", [{"rudder": RUDDER}, {}], ids=["with a rudder", "alone"])
def test_ice_boxes_without_the_rules_are_refused(others, tmp_path):
    with pytest.raises(bladefem.InputError, match=r"case\.toml: .*need rules\.ice_class"):
        case_of(tmp_path, BOXES | others)
