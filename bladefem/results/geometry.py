"""The blade's tables in results.json."""

from bladefem.results.record import Record


class OffsetsTable(Record):
    r_R: list[float]
    x_c: list[float]
    back_m: list[list[float]]
    face_m: list[list[float]]


class Geometry(Record):
    """The blade as it was read and scaled."""

    r_R: list[float]
    chord_m: list[float]
    pitch_m: list[float]
    skew_deg: list[float]
    rake_m: list[float]
    max_thickness_m: list[float]
    offsets: OffsetsTable
