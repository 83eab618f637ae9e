"""A part does not pass on a default or a doubtful torque, if a realistic other value fails it."""

import math
import tomllib

import pytest
from pytest import approx

from bladefem.checks.machinery.seats import engine_count

from parts_support import CONE, CP, FP, GEARED, STEEL, changed, example, judged, own
from support import FINNISH, FORMER, ROOT, coarse, codes, load, said

# The two-stroke example has Qemax = 0.75 · 6000 kW / (5π rad/s) = 286.5 kNm.
HUB = {"hub_diameter_mm": 1200, "greatest_pressure_mpa": 72}


def level_of(found, code):
    return next((notice.level for notice in found.notices if notice.code == code), None)


@pytest.mark.parametrize(
    ("keys", "level"),
    [
        ({"diameter_mm": 290}, "query"),
        ({"diameter_mm": 450}, "note"),
        ({"diameter_mm": 290, "stress_concentration": 1}, None),
    ],
)
def test_a_shaft_without_a_notch_is_tried_with_one(keys, level):
    """600 kNm needs 210 · ∛(600 · 1.3 / 400) = 262 mm if plain, and 297 mm with a notch of 1.45."""
    shaft = STEEL | {"peak_torque_knm": 600, "torque_amplitude_knm": 120} | keys
    checks, found, _ = judged(FP, parts={"shafts": [shaft]}, rules=FINNISH)
    assert checks["parts.shafts.1.peak_torque"].limit == approx(262.4, abs=0.1)
    assert level_of(found, "shaft_notch_assumed") == level
    assert not level or found.notices[0].key == "parts.shafts.1.stress_concentration"


@pytest.mark.parametrize(
    ("allowed", "rules", "level"),
    [(150, {}, "query"), (180, {}, "note"), (130, {}, "note"), (150, FORMER, None)],
)
def test_a_fit_without_its_greatest_pressure_is_tried_with_more(allowed, rules, level):
    """The hub has 139.85 MPa with the least pressure, and 174.8 with a quarter more."""
    fit = CONE | {"hub_diameter_mm": 1200, "hub_allowable_mpa": allowed}
    rules = {"ice_class": "PC6"} | rules
    checks, found, _ = judged(FP, parts={"shrink_fits": [fit]}, rules=rules)
    fails = checks["parts.shrink_fits.1.hub_stress"].status == "fail"
    assert level_of(found, "fit_pressure_assumed") == (None if fails else level)


@pytest.mark.parametrize("kind", ["propeller_cone", "shrink_fits"])
@pytest.mark.parametrize(
    ("peak", "pressure", "level"), [(420, 14, "query"), (420, 62, "note"), (600, 17.3, None)]
)
def test_a_peak_torque_that_leaves_little_for_the_ice_is_tried_with_it(kind, peak, pressure, level):
    """With 60 % of Qmax the peak is about 600 kNm, for which Eq. 62 needs over 15 MPa."""
    fit = CONE | HUB | {"peak_torque_knm": peak, "pressure_mpa": pressure, "hub_allowable_mpa": 171}
    checks, found, _ = judged(FP, parts={kind: [fit] if kind.endswith("s") else fit})
    assert {c.status for c in checks.values()} <= {"pass", "info", "not_checked"}
    assert level_of(found, "peak_torque_without_ice") == level


@pytest.mark.parametrize(
    ("peak", "gears", "code"),
    [
        (100, [], "peak_torque_behind_gear"),
        (420, [], "peak_torque_low"),
        (420, [{}], "peak_torque_behind_gear"),
        (600, [], None),
    ],
)
def test_a_clutch_may_turn_faster_than_the_propeller(peak, gears, code):
    clutch = {"static_torque_knm": 900, "dynamic_torque_knm": 700, "peak_torque_knm": peak}
    _, found, _ = judged(FP, parts={"clutches": [clutch], "gears": gears})
    assert codes(found) == {code} - {None}


@pytest.mark.parametrize(("amplitude", "level"), [(100, "query"), (800, None)])
def test_an_amplitude_is_at_least_half_the_rise_to_the_peak(amplitude, level):
    """Half of 1900 − 382 kNm is 759, and Eq. 74 asks for 1.5 · 759 · (1 − 4.7/8) = 470 kNm."""
    ratings = {"single_peak_knm": 3000, "repeated_peak_knm": 1500, "vibratory_torque_knm": 800}
    torque = {"peak_torque_knm": 1900, "torque_amplitude_knm": amplitude}
    _, found, _ = judged(FP, parts={"couplings": [ratings | torque | {"torque_range_knm": 400}]})
    assert level_of(found, "torque_amplitude_low") == level


@pytest.mark.parametrize(("thickness", "level"), [(100, "query"), (130, "note")])
def test_a_required_diameter_is_tried_for_ordinary_steel(thickness, level):
    """At 300 MPa, Eq. 65 needs 160 · ∛(2000 · 3.2 / 300) = 443.8 mm, and a flange of 111 mm."""
    keys = {"required_shaft_diameter_mm": 350, "thickness_mm": thickness}
    flange = own(CP, "parts", "propeller_flange") | keys
    _, found, _ = judged(CP, GEARED, parts={"propeller_flange": flange})
    assert level_of(found, "flange_shaft_unknown") == level
    assert "= 443.8" in said(found, "flange_shaft_unknown")


@pytest.mark.parametrize(
    ("key", "code", "aspect"),
    [
        ("roughness_um", "hub_roughness_assumed", "fatigue"),
        ("foot_mass_kg", "bearing_foot_mass_assumed", "static"),
    ],
)
def test_a_bearing_at_its_limit_does_not_pass_on_a_default(key, code, aspect):
    given = {"roughness_um": 3.2, "foot_mass_kg": 0}
    given["stress_concentration"] = 8 if aspect == "fatigue" else 1

    def assessed(thickness, **keys):
        bearing = own(CP, "hub", "bearing") | given | {"thickness_mm": thickness} | keys
        hub = {"bearing": {k: v for k, v in bearing.items() if v is not None}}
        checks, found, _ = judged(CP, hub=hub, rules=FINNISH)
        return checks[f"hub.bearing.{aspect}"], found

    thickness = 85
    for _ in range(4):  # the collar's stress goes with 1 / t²
        thickness *= math.sqrt(assessed(thickness)[0].utilisation / 0.999)
    check, found = assessed(thickness)
    assert (check.status, codes(found)) == ("pass", set())
    assert level_of(assessed(thickness, **{key: None})[1], code) == "query"
    assert level_of(assessed(1.3 * thickness, **{key: None})[1], code) == "note"


def with_clutch(name, shaft, share, **line):
    """The result with one clutch, whose rating is `share` times what the example needs."""
    only = dict.fromkeys(example(name)[0].get("parts", {}))
    peak = (
        coarse(name, shaftline=line, parts=only | {"clutches": []}).torsion.shafts[shaft].peak_knm
    )
    rating = share * 1.3 * peak
    clutch = {"shaft": shaft, "static_torque_knm": rating, "dynamic_torque_knm": rating}
    return coarse(name, shaftline=line, parts=only | {"clutches": [clutch]})


UNPHASED = [{"order": 3, "torque_knm": 95}, {"order": 6, "torque_knm": 24}]
DRY = changed(example("shaftline")[0]["shaftline"], ["masses", 2, "inertia_kgm2"], 8000)["masses"]


@pytest.mark.parametrize(
    ("name", "shaft", "line", "code", "harmless"),
    [
        (CP, "crankshaft", {"harmonics": UNPHASED}, "harmonic_phases_assumed", "note"),
        (CP, "coupling", {"governor_gain": None}, "governor_assumed", "note"),
        ("shaftline", "propeller shaft", {"masses": DRY}, "propeller_inertia_low", "warning"),
    ],
)
def test_a_doubt_about_the_model_matters_only_near_the_limit(name, shaft, line, code, harmless):
    near, far = (with_clutch(name, shaft, share, **line) for share in (1.0001, 1.5))
    assert (near.verdict, level_of(near, code)) == ("incomplete", "query")
    assert (far.verdict, level_of(far, code)) == ("pass", harmless)


@pytest.mark.parametrize("name", [CP, FP, "shaftline"])
def test_an_example_has_no_warning_and_no_query(name):
    assert coarse(name).warnings == []


def two_engines():
    """Two equal geared diesels of 2600 kW, each behind an elastic coupling."""
    masses, shafts, gears = [], [], []
    for side in ("port", "starboard"):
        engine, pinion = f"{side} engine", f"{side} pinion"
        masses += [{"name": engine, "inertia_kgm2": 470, "drive_share": 1}]
        masses += [{"name": pinion, "inertia_kgm2": 40}]
        coupling = {"stiffness_mnm_rad": 0.3, "relative_damping": 1.1, "elastic_coupling": True}
        shafts += [{"name": f"{side} coupling", "between": [engine, pinion]} | coupling]
        gears += [{"pinion": pinion, "wheel": "wheel", "ratio": 3.158}]
    masses += [{"name": "wheel", "inertia_kgm2": 950}, {"name": "propeller", "inertia_kgm2": 3900}]
    shafts += [
        {"name": "propeller shaft", "between": ["wheel", "propeller"], "stiffness_mnm_rad": 20}
    ]
    line = {"masses": masses, "shafts": shafts, "gears": gears, "harmonics": None}
    parts = dict.fromkeys(example(CP)[0]["parts"])
    return coarse(CP, shaftline=line, drive={"power_kw": 5200}, parts=parts)


def test_the_other_modes_of_two_engines_are_listed_and_can_be_run():
    manual = (ROOT / "docs" / "shaft-line.md").read_text("utf-8")
    recipe = tomllib.loads(manual.split("```toml")[1].split("```")[0])
    line, parts = recipe["shaftline"] | {"harmonics": None}, dict.fromkeys(example(CP)[0]["parts"])
    both, one = two_engines(), coarse(CP, shaftline=line, drive=recipe["drive"], parts=parts)
    assert both.checks["shaftline.other_modes"].status == "not_checked"
    assert "shaftline.other_modes" not in one.checks
    peaks = [result.torsion.shafts["port coupling"].peak_knm for result in (both, one)]
    assert peaks[1] > 1.1 * peaks[0]  # one coupling now takes the ice torque alone
    assert engine_count(load(FP).plant) == 1  # its six cylinders are one engine
