"""How the editions differ in the shaft line's torques, and how their texts are interpreted."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from bladefem.rules.formula import Formula
from bladefem.rules.machinery import baltic_torque, design_torque, ice_excitation
from bladefem.rules.machinery.ice_excitation import Fourier, Impacts
from bladefem.rules.subject import Difference, Subject


@dataclass(frozen=True)
class TorsionRules(Subject):
    impacts: Callable[[int], tuple[Impacts, ...]] = ice_excitation.impacts
    fourier: Mapping[int, tuple[Fourier, ...]] = field(default_factory=ice_excitation.FOURIER.copy)
    ramps: bool = True
    has_torque_formula: bool = True  # Eq. 36, 37
    band_of_bollard_speed: bool = False  # the 20 % of 5.6.4; else of the nominal speed
    ice_response_by_inertia: bool = False  # Eq. 38
    band_spans_operating_range: bool = False  # a resonance at any speed bars the formula
    direct_formula: Formula[..., float] = design_torque.direct_diesel_torque
    other_formula: Formula[..., float] = design_torque.response_torque
    sums_amplitudes: bool = False  # Baltic (6.34) in place of Eq. 38
    has_peak_without_means: bool = False  # Baltic (6.32)


_FOURIER = {
    Z: tuple(replace(row, Cq1={0.375: 0.36, 0.251: 0.25}.get(row.Cq1, row.Cq1)) for row in rows)
    for Z, rows in ice_excitation.FOURIER.items()
}

REV1 = TorsionRules(
    impacts=ice_excitation.former_impacts,
    fourier={},
    ramps=False,
    has_torque_formula=False,
    differences=(
        Difference(
            ["qpeak_knm"], "other excitation cases, without ramps, always in the time domain"
        ),
    ),
)
CLASSNK = TorsionRules(
    fourier=_FOURIER,
    band_of_bollard_speed=True,
    ice_response_by_inertia=True,
    differences=(
        Difference(
            ["qpeak_knm", "parts.*"],
            "the band is 20 % of the bollard speed; the frequency domain has other Cq1, and I/It",
        ),
    ),
)
BALTIC = TorsionRules(
    fourier=_FOURIER,
    band_of_bollard_speed=True,
    band_spans_operating_range=True,
    direct_formula=baltic_torque.direct_diesel_peak,
    other_formula=baltic_torque.response_peak,
    sums_amplitudes=True,
    has_peak_without_means=True,
    clauses={"5.6.3.1": "6.5.3.4.1", "5.6.4": "6.5.3.3", "5.7": "6.5.3.4.2"},
    differences=(
        Difference(
            ["qpeak_knm", "shaftline.*", "parts.*"],
            "a resonance anywhere in the operating range bars the formula; the frequency domain "
            "has other Cq1, takes Qmax at each speed and sums the amplitudes",
        ),
    ),
)

READINGS = {
    "resonance": "5.6.4: every mode counts as relevant. Eq. 36 applies to any diesel without an "
    "elastic coupling on its way to the propeller, with the greatest Qvib from 20 % under the "
    "bollard speed upwards.",
    "operating-range": "Baltic 6.5.3.3: the operating range runs from shaftline.lowest_speed_rpm, "
    "or a tenth of the nominal speed, to the nominal speed. The runs have the mean torques, so "
    "(6.32) does not decide.",
    "relative-damping": "ψ is the same at every frequency. The time domain gives it to each mode "
    "at that mode's frequency.",
    "milling": "Eq. 32, 33: the ice follows the propeller's angle; the ramps multiply the summed "
    "torque and lie within NQ; a run ends two turns later. Torques are the elastic ones.",
    "formula-amplitude": "Eq. 36, 37: QAmax is all that the formula adds to Qemax.",
    "fourier": "Table 10 is used as printed. In Eq. 38, a shaft bears I/It of the mean ice torque.",
    "inertia-share": "Eq. 38: the ice's mean torque and its response are each taken times I/It.",
}
