"""The nozzle. Expected figures are worked by hand, as written."""

from pytest import approx

import bladefem
from bladefem.checks.steering.run import check_steering
from bladefem.rules.formula import Worksheet

from support import CR, RUDDER, case_path


def steered(name, **keys):
    case = bladefem.load_case(case_path(name), keys)
    outcome = check_steering(Worksheet(), case)
    return case, outcome, {check.id: check.status for check in outcome.checks}


def test_a_nozzle_takes_its_power_from_the_case():
    case, result, status = steered("ducted-cp", nozzle={"stiffener_spacing_m": 0.4}, rudder=RUDDER)
    # 5200 kW on 8.0425 m² is 646.6 kW/m², so ε is at its least, 0.1.
    assert result.nozzle.zone_pressures_kpa == approx([32.33, 64.66, 32.33, 22.63], rel=1e-3)
    assert result.nozzle.zone_plating_mm == approx([13.01, 18.19, 13.01, 11.01], rel=1e-3)
    assert (result.nozzle.design_pressure_kpa, result.nozzle.ring_mm) == approx(
        (64.66, 13.01), rel=1e-3
    )
    assert result.rudder.force_kn == approx(1.15 * CR) and "rudder.location" in case.assumed
    assert status["nozzle.rings"] == "not_checked"


def test_a_nozzle_beyond_the_publication_does_not_pass():
    keys = {"nozzle.inner_diameter_m": 5.2, "nozzle.section_modulus_cm3": 9000}
    _, _, status = steered("geared-cp", **keys)
    assert {status[id] for id in status if id.startswith("nozzle")} == {"unresolved"}
