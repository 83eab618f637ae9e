"""What must agree between the propeller, its drive and the shaft line."""

from bladefem.case.tables.drive import Drive
from bladefem.case.tables.machinery.shaftline import ShaftlineTable
from bladefem.case.tables.propeller import Propeller
from bladefem.rules.machinery.design_torque import nominal_torque


def vet_drive(propeller: Propeller, drive: Drive, shaftline: ShaftlineTable | None) -> None:
    if shaftline and not (drive.kind and drive.power_kw):
        raise ValueError("[shaftline] needs drive.kind and drive.power_kw")
    if shaftline and (shaftline.lowest_speed_rpm or 0) > 0.8 * propeller.speed_rpm:
        raise ValueError("shaftline.lowest_speed_rpm must be at most 0.8 of propeller.speed_rpm")
    if drive.max_torque_knm and drive.power_kw:
        nominal = nominal_torque(drive.power_kw, propeller.speed_rpm / 60)
        least = 0.99 if drive.kind == "electric" else 0.49
        if not least <= drive.max_torque_knm / nominal <= 4:
            raise ValueError(
                f"drive.max_torque_knm is {drive.max_torque_knm:g}, far from the nominal "
                f"{nominal:.4g} kNm; give it at the propeller's speed"
            )
