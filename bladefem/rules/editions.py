"""The editions. Each states only where it differs from UR I3 Rev.2."""

from dataclasses import replace

from bladefem.rules import clauses
from bladefem.rules.edition import Difference, Edition, IceClass
from bladefem.rules.machinery import ice_excitation

_POLAR = {
    "PC1": IceClass(4.0, 1.2, 21e6, 14.7, 10.4, 2, 30, (5, 10, 40)),
    "PC2": IceClass(3.5, 1.1, 17e6, 14.7, 10.4, 2, 30, (5, 10, 40)),
    "PC3": IceClass(3.0, 1.1, 15e6, 14.7, 10.4, 2, 30, (3, 7.5, 20)),
    "PC4": IceClass(2.5, 1.1, 13e6, 14.7, 10.4, 2, 30, (3, 7.5, 20)),
    "PC5": IceClass(2.0, 1.1, 11e6, 14.7, 10.4, 2, 30, (3, 7.5, 20)),
    "PC6": IceClass(1.75, 1.0, 9e6, 10.9, 7.7, 1, 30),
    "PC7": IceClass(1.5, 1.0, 6e6, 10.9, 7.7),
}
_BALTIC = {
    name: IceClass(Hice, 1, Nclass, 10.9, 7.7, k_large=(20.7, 14.6))
    for name, Hice, Nclass in [
        ("IA Super", 1.75, 9e6),
        ("IA", 1.5, 6e6),
        ("IB", 1.2, 3.4e6),
        ("IC", 1.0, 2.1e6),
    ]
}
# Classes with the same Hice and Nclass.
COUNTERPARTS = {"PC6": "IA Super", "PC7": "IA", "IA Super": "PC6", "IA": "PC7"}

_FOURIER = {
    Z: tuple(replace(row, Cq1={0.375: 0.36, 0.251: 0.25}.get(row.Cq1, row.Cq1)) for row in rows)
    for Z, rows in ice_excitation.FOURIER.items()
}
_NO_ICEBREAKER = Difference(
    [
        "fb_kn",
        "tr_kn",
        "qsmax_knm",
        "n_ice",
        "blade.static",
        "blade.fatigue",
        "blade.root",
        "blade.beam",
        "hub.*",
        "parts.*",
    ],
    "no icebreaker factors",
    "icebreaker",
)
_ANY_FAILURE_LOAD = Difference(
    ["fex_kn", "qsex_knm", "pyramid", "hub.*", "parts.*"],
    "Fex is that of the weakest section, also outside 0.5R",
    "outer hinge",
)


REV2 = Edition("IACS UR I3 Rev.2 (January 2023)", _POLAR)

REV1 = Edition(
    "IACS UR I3 Rev.1, by ClassNK's former Part I Annex 1",
    {name: replace(c, Sqice=1.0 if name > "PC5" else 1.15) for name, c in _POLAR.items()},
    icebreaker_factors=False,
    failure_to_r_R=0.75,
    failure_spindle_arm=2 / 3,
    static_safety=1.5,
    edges_decide=True,
    has_fatigue=False,
    impacts=ice_excitation.former_impacts,
    fourier={},
    ramps=False,
    has_torque_formula=False,
    nodular_iron_energy=20,
    uncovered=("hub.*", "parts.*", "starting_air*", "steering*", "confirm.new.*"),
    clauses=clauses.REV1,
    differences=(
        _NO_ICEBREAKER,
        Difference(
            ["blade.static", "blade.root", "blade.beam", "blade.what_if"],
            "the static safety factor is 1.5",
        ),
        Difference(["blade.fatigue", "blade.root"], "no fatigue criterion; the figure is Rev.2's"),
        Difference(["blade.edge"], "the edge and tip thickness is a criterion"),
        Difference(["qmax_knm"], "Qmax goes with Sqice and (t0.7/D)^0.6"),
        Difference(["qsex_knm", "pyramid"], "Fex acts at 2/3 of the longer chord portion"),
        Difference(
            ["qpeak_knm"], "other excitation cases, without ramps, always in the time domain"
        ),
        Difference(
            ["hub.*", "parts.*", "starting_air*", "steering*"], "its text has no such criterion"
        ),
        Difference(["materials.*"], "nodular cast iron needs 20 J too"),
        _ANY_FAILURE_LOAD,
    ),
    readings=("other-edition", "former-torque"),
)

CLASSNK = Edition(
    "ClassNK Part I Annex 1 (July 2024)",
    _POLAR,
    scatter_factor=0.67,
    regression_to_its_ends=False,
    fourier=_FOURIER,
    band_of_bollard_speed=True,
    ice_response_by_inertia=True,
    spindle_safeties=(1.3, 1.0),
    pin_arm=1,
    clauses=clauses.CLASSNK,
    differences=(
        Difference(["blade.fatigue", "blade.root"], "the scatter factor γε1 is 0.67"),
        Difference(["hub.dowel_pins", "hub.crank_pin.*"], "1.3 is on Qsmax and 1.0 on Qsex"),
        Difference(["hub.crank_pin.*"], "the pin's arm is its whole height"),
        Difference(
            ["qpeak_knm", "parts.*"],
            "the band is 20 % of the bollard speed; the frequency domain has other Cq1, and I/It",
        ),
    ),
    readings=("other-edition",),
)

BALTIC = Edition(
    "Finnish-Swedish Ice Class Rules 2021",
    _BALTIC,
    icebreaker_factors=False,
    small_at_limit=True,
    trailing_load_if_fixed_pitch=True,
    baltic_immersion=True,
    azimuthing_factor=1.2,
    failure_to_r_R=0.75,
    beam_accepts_root=True,
    has_fatigue_strengths=False,
    scatter_factor=0.67,
    size_factor=1,
    fourier=_FOURIER,
    spindle_safeties=(1.3, 1.0),
    yield_safety=1.3,
    blade_failure_safety=1,
    low_cycle_safety=1.5,
    thrust_safety=1.3,
    uncovered=(
        "hub.servo",
        "parts.*.thickness",
        "parts.*.fillet",
        "parts.*_cone*",
        "parts.*_fits*",
        "parts.gears*",
        "parts.clutches*",
        "parts.couplings*",
        "parts.rolling_bearings*",
        "materials*",
        "starting_air*",
        "accelerations*",
        "ice_boxes*",
        "steering*",
        "confirm.*",
        "other_machinery",
    ),
    clauses=clauses.BALTIC,
    differences=(
        _NO_ICEBREAKER,
        Difference(["n_ice", "blade.fatigue", "blade.root"], "the immersion f is 1 less"),
        Difference(
            ["n_ice", "blade.fatigue", "blade.root"],
            "an azimuthing unit has 1.2 on Nice",
            "azimuthing",
        ),
        Difference(["qpeak_knm"], "the frequency domain has other Cq1"),
        Difference(
            ["qmax_knm", "qpeak_knm"], "Qmax of a large propeller has 20.7, or 14.6 if ducted"
        ),
        Difference(
            ["blade.static", "blade.root", "blade.what_if", "qsmax_knm"],
            "load case 5 is for fixed pitch, reversing or not",
            "other load cases",
        ),
        Difference(
            ["blade.static", "blade.root"],
            "a root that meets the beam formula is accepted",
            "root by beam",
        ),
        Difference(["blade.fatigue", "blade.root"], "γε1 · γε2 is 0.67"),
        Difference(["hub.*", "parts.*"], "safety factors only: 1.3, 1.5 in fatigue, 1.0 under Fex"),
        Difference(
            [
                "materials*",
                "starting_air*",
                "accelerations*",
                "ice_boxes*",
                "steering*",
                "other_machinery",
            ],
            "only its loads, blades, hub and shafts are built in",
        ),
        _ANY_FAILURE_LOAD,
    ),
    readings=("other-edition",),
)

DEFAULT_EDITION = "ur-i3-rev2"
EDITIONS = {DEFAULT_EDITION: REV2, "ur-i3-rev1": REV1, "classnk": CLASSNK, "fsicr-2021": BALTIC}
ICE_CLASSES = [*_POLAR, *_BALTIC]
