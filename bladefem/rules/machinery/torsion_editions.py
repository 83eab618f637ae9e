"""How the editions differ in the shaft line's torques, and how their texts are read."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from bladefem.rules.machinery import ice_excitation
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
    differences=(Difference(["qpeak_knm"], "the frequency domain has other Cq1"),),
)

READINGS = {
    "resonance": "5.6.4: every mode counts as relevant. Eq. 36 applies to any diesel without an "
    "elastic coupling, with the greatest Qvib from the band's lower end upwards.",
    "milling": "Eq. 32, 33: the ice follows the propeller's angle; the ramps multiply the summed "
    "torque and lie within NQ; a run ends two turns later. Torques are the elastic ones.",
    "formula-amplitude": "Eq. 36, 37: QAmax is all that the formula adds to Qemax.",
    "fourier": "Table 10 is used as printed. In Eq. 38, a shaft bears I/It of the mean ice torque.",
    "inertia-share": "Eq. 38: the ice's mean torque and its response are each taken times I/It.",
}
